module github.com/sfcgen/sfcgen/examples

go 1.24

replace github.com/sfcgen/sfcgen => ../

tool github.com/sfcgen/sfcgen/cmd/sfcgen

require (
	github.com/sfcgen/sfcgen v0.0.0
	go.etcd.io/bbolt v1.4.3
)

require (
	github.com/dave/jennifer v1.7.1 // indirect
	golang.org/x/sys v0.29.0 // indirect
)
