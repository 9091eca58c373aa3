package main

import "slices"

func init() { register("curves", curvesTables) }

// curvesTables times every way to get a key, on the featured curves.
func curvesTables() {
	var r race
	s2 := addS2(&r)
	gonum2, gonum3 := addGonum(&r)
	curves := featured()
	var timed [][]pair
	for _, c := range curves {
		e := current[c.Name]
		timed = append(timed, slices.Concat([]pair{addGeneric(&r, c.Spec)}, addCoder(&r, c.Spec), e.addWays(&r, e.load(c.Spec, points))))
	}
	r.run()

	header := slices.Concat([]string{"Curve", "Generic", "Run-time", "Run-time batch"}, wayNames)
	encoding, decoding := [][]string{header}, [][]string{header}
	for i, ways := range timed {
		encodes, decodes := []string{curves[i].String()}, []string{curves[i].String()}
		for _, way := range ways {
			if !way.missing() {
				encodes, decodes = append(encodes, number(way.encode.ns)), append(decodes, number(way.decode.ns))
			}
		}
		encoding, decoding = append(encoding, encodes), append(decoding, decodes)
	}
	printTable("Nanoseconds to encode a point", encoding)
	printTable("Nanoseconds to decode a point", decoding)
	printTable("Nanoseconds to encode a point on Hilbert's curve in other libraries", [][]string{
		{"s2, rank 2", "gonum, rank 2", "gonum, rank 3"},
		{number(s2.ns), number(gonum2.ns), number(gonum3.ns)},
	})
}
