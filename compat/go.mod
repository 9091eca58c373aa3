module github.com/sfcgen/sfcgen/compat

go 1.25.0

replace github.com/sfcgen/sfcgen => ../

tool github.com/sfcgen/sfcgen/cmd/sfcgen

require (
	github.com/golang/geo v0.0.0-20260818125358-b200a1149890
	github.com/mmcloughlin/geohash v0.10.0
	gonum.org/v1/gonum v0.17.0
)

require (
	github.com/dave/jennifer v1.7.1 // indirect
	github.com/sfcgen/sfcgen v0.0.0 // indirect
)
