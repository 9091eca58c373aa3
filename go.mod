module github.com/sfcgen/sfcgen

go 1.24
