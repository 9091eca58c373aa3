package main

import (
	"strings"
	"testing"
)

// With these flags, the points 1,1 and 1,9 and 9,9 and 9,1 have the keys 0, 1, 2 and 3.
const quadrantKey = "key -order 1 -bounds 0:10,0:10 -columns "

type tableCase struct {
	args, input string
	want        result
}

func wantTables(t *testing.T, cases []tableCase) {
	t.Helper()
	for _, c := range cases {
		wantResult(t, c.input, c.args, c.want)
	}
}

func TestWhichLinesAreRows(t *testing.T) {
	const key = quadrantKey
	wantTables(t, []tableCase{
		{key + "3,4", "7,H3,,\n8,15,9,9\n9,27,1,1\n", result{0, "7,H3,,,\n8,15,9,9,2\n9,27,1,1,0\n", ""}},
		{"sort -columns 2,3 -header=false", "7,,\n8,9,9\n9,1,1\n", result{0, "9,1,1\n8,9,9\n7,,\n", ""}},
		{"sort -columns 2,3", "7,,\n8,9,9\n9,1,1\n", result{0, "9,1,1\n8,9,9\n7,,\n", ""}},
		{key + "2,3", "2024,,\nn,x,y\n8,9,9\n", result{0, "2024,,\nn,x,y,key\n8,9,9,2\n", ""}},
		{key + "2,3", "Atlantis,,\nOslo,9,9\n", result{1, "", "-skip 0 if it is a row, or -skip 1 if it is the title"}},
		{key + "2,3 -skip 0", "Atlantis,,\nOslo,9,9\n", result{0, "Atlantis,,,\nOslo,9,9,2\n", ""}},
		{key + "2,3 -skip 1", "Places,,\nOslo,9,9\n", result{0, "Places,,\nOslo,9,9,2\n", ""}},
		{key + "2,3", "Places,,\n,,\nOslo,9,9\n", result{0, "Places,,\n,,\nOslo,9,9,2\n", ""}},
		{key + "2,3", "a,-,-\nb,9,9\n", result{1, "", "list it in -missing"}},

		{key + "2,3", "#f00,9,9\n#0f0,1,1\n#00f,1,9\n", result{0, "#f00,9,9,2\n#0f0,1,1,0\n#00f,1,9,1\n", ""}},
		{key + "x,y", "id,x,y,note\n#1,9,9,a\n#2,1,1\n", result{0, "id,x,y,note,key\n#1,9,9,a,2\n#2,1,1,,0\n", "line 3: the row has only 3 of 4"}},
		{key + "x,y", "id,x,y\na,9,9\n#so, on\n", result{0, "id,x,y,key\na,9,9,2\n#so, on\n", ""}},

		{key + "x,y", "//X,Y,Z\n1,9,0\n", result{0, "//X,Y,Z,key\n1,9,0,1\n", ""}},
		{key + "x,y", "// X Y Z\n1 9 0\n", result{0, "// X Y Z key\n1 9 0 1\n", ""}},
		{key + "lon,lat", "# lon,lat\n1,9\n", result{0, "# lon,lat,key\n1,9,1\n", ""}},
		{key + "1,2", "# lon,lat\n1,9\n", result{0, "# lon,lat,key\n1,9,1\n", ""}},
		{key + "x,y", "# Columns: x y z\n1 9 0\n", result{0, "# Columns: x y z key\n1 9 0 1\n", ""}},

		{"sort -columns x,y", "x,y\nm,m\n9,9\n1,1\n", result{1, "", "give -skip 2"}},
		{"sort -columns x,y", "x,y\n9,9\nx,y\n1,1\n", result{1, "", "is not a number or a time; if it is a missing value"}},
		{key + "x,y -skip 2", "x,y\nm,m\n9,9\n", result{0, "x,y\nm,m\n9,9,2\n", "gains no name for the key"}},
		{"sort -columns x,y -skip 2", "x,y\nm,m\n9,9\n1,1\n", result{0, "x,y\nm,m\n1,1\n9,9\n", ""}},
		{"sort -columns 1,2 -skip 2", "5,5\n\"3\n9,9\n1,1\n", result{0, "5,5\n\"3\n1,1\n9,9\n", ""}},
		{key + "x,y -skip 9000", strings.Repeat("a line of prose\n", 9000) + "x,y\n1,9\n",
			result{0, strings.Repeat("a line of prose\n", 9000) + "x,y,key\n1,9,1\n", ""}},
		{"sort -columns x,y -skip 9", "x,y\n9,9\n1,1\n", result{0, "x,y\n9,9\n1,1\n", "no row is left after -skip 9"}},
		{key + "1,2 -skip 3", "1,9\n", result{1, "", "there is no header and no row"}},
	})
}

func TestWhichFieldIsWhich(t *testing.T) {
	const key = quadrantKey
	const rHeader = "\"x\"\t\"y\"\t\"note\""
	wantTables(t, []tableCase{
		{key + "x,y", rHeader + "\n\"1\"\t9\t1\t\"\"\n\"2\"\t1\t7\t\"\"\n", result{0, rHeader + "\tkey\n\"1\"\t9\t1\t\"\"\t3\n\"2\"\t1\t7\t\"\"\t1\n", ""}},
		{key + "x,y", "\"x\" \"y\" \"note\"\n\"1\" 9 1 \"a b\"\n", result{0, "\"x\" \"y\" \"note\" key\n\"1\" 9 1 \"a b\" 3\n", ""}},
		{key + "2,3", "\"x\" \"y\"\n\"1\" 9 1\n", result{0, "\"x\" \"y\" key\n\"1\" 9 1 3\n", ""}},
		{key + "x,y", "x\ty\n1\t9\t1\n2\t1\t1\n", result{1, "", "give -row-names"}},
		{key + "x,y -row-names", "x\ty\n1\t9\t1\n", result{0, "x\ty\tkey\n1\t9\t1\t3\n", ""}},
		{key + "x,y", "\"x\",\"y\"\n\"9\",\"1\",\"\"\n\"1\",\"1\",\"\"\n", result{0, "\"x\",\"y\",key\n\"9\",\"1\",3\n\"1\",\"1\",0\n", ""}},

		{key + "x,y", "x y z\n1.0  7.0\n2.0 3.0 4.0\n 9.0 1.0\n9.0 9.0 \n", result{0, "x y z key\n1.0  7.0 \n2.0 3.0 4.0 0\n 9.0 1.0 \n9.0 9.0  2\n", ""}},
		{"sort -columns x,y", "x    y    z\n2.0  3.0  4.0\n1.0       7.0\n", result{1, "", "line 3: the row has only 2 of 3 fields, and its spaces leave it ambiguous"}},
		{key + "x,y", "Site name x y z\nA 1 9 3\n", result{1, "", "give -skip 1, and -columns by number"}},

		{key + "4,5", "a b c 1 9,1,1\nd e 1 9,9,9\n", result{1, "", "no column 4: the table has only 3 columns"}},
	})
}

func TestDatabaseDumps(t *testing.T) {
	const first, broken, last = "1\t9\t9\ta\n", "2\t1\t1\tone\\\ntwo\\\tthree\n", "3\t5\t5\tb\n"
	many := strings.Repeat(first, 400)
	wantTables(t, []tableCase{
		{"sort -columns 2,3", first + broken + last, result{0, broken + last + first, ""}},
		{"sort -columns 2,3", many + "2\t1\t1\tone\\\ntwo\n", result{1, "", "line 402: a backslash could"}},
		{"sort -columns 2,3 -escapes", many + broken, result{0, broken + many, ""}},
		{"sort -columns 2,3", "1\t9\t9\tC:\\\n2\t1\t1\tD:\\\n", result{0, "2\t1\t1\tD:\\\n1\t9\t9\tC:\\\n", ""}},
		{quadrantKey + "3,4", "1,\"a \\\", b\",1,9\n2,\"c\",9,9\n", result{0, "1,\"a \\\", b\",1,9,1\n2,\"c\",9,9,2\n", ""}},
		{quadrantKey + "2,3", "1\t\\N\t\\N\n2\t1\t1\n3\tNaN\t1\n", result{0, "1\t\\N\t\\N\t\\N\n2\t1\t1\t0\n3\tNaN\t1\t\\N\n", ""}},
	})
}

func TestValuesOfManyForms(t *testing.T) {
	const byTime = "sort -variant morton -columns d,x"
	const usDates, usSorted = "d,x\n01/01/2020,1\n12/31/1999 11:30:00 PM,1\n06/15/2010,1\n", "d,x\n12/31/1999 11:30:00 PM,1\n06/15/2010,1\n01/01/2020,1\n"
	early := strings.Repeat("01/02/2020,1\n", 9000)
	wantTables(t, []tableCase{
		{byTime, usDates, result{0, usSorted, ""}},
		{byTime + " -scale quantile", usDates, result{0, usSorted, ""}},
		{byTime, "d,x\n02/01/2020,1\n" + early + "13/01/2020,1\n", result{0, "d,x\n02/01/2020,1\n13/01/2020,1\n" + early, ""}},
		{byTime, "d,x\n01/02/2020,1\n02/01/2020,1\n", result{1, "", "give -dates dmy or -dates mdy"}},
		{byTime + " -scale quantile", "d,x\n01/02/2020,1\n02/01/2020,1\n", result{1, "", "give -dates dmy or -dates mdy"}},
		{byTime + " -dates dmy", "d,x\n1.2.2020,1\n2.1.2020,1\n", result{0, "d,x\n2.1.2020,1\n1.2.2020,1\n", ""}},
		{byTime, "d,x\n13/01/2020,1\n01/13/2020,1\n", result{1, "", "line 3: column d: \"01/13/2020\" has its day and month in another order"}},
		{byTime, "d,x\n31-Dec-1999,1\n", result{1, "", "seems to be a date or a time of another form"}},
		{byTime, "d,x\n9 km,1\n", result{1, "", "with no unit"}},

		{quadrantKey + "1,2", "1,9\nN/A,n/a\n#N/A,None\n<NA>,NaT\n", result{0, "1,9,1\nN/A,n/a,\n#N/A,None,\n<NA>,NaT,\n", ""}},
		{quadrantKey + "1,2 -missing -9999,-", "-,-\n1,9\n-9999.0,1\n", result{0, "-,-,\n1,9,1\n-9999.0,1,\n", ""}},
		{byTime + " -scale quantile", "d,x\nZoe,1\nNat,1\nAl,1\n", result{0, "d,x\nAl,1\nNat,1\nZoe,1\n", ""}},
	})
}

func TestWholePoints(t *testing.T) {
	const key = quadrantKey
	wantTables(t, []tableCase{
		{key + "g", "n,g\na,POINT (1 9)\nb,\"LINESTRING Z (0 0 7, 12 4 7)\"\nc,POINT EMPTY\nd,\n",
			result{0, "n,g,key\na,POINT (1 9),1\nb,\"LINESTRING Z (0 0 7, 12 4 7)\",3\nc,POINT EMPTY,\nd,,\n", ""}},
		{key + "2", "a\tSRID=4326;POINT(9 9)\nb\t1.5, 8.5\n", result{0, "a\tSRID=4326;POINT(9 9)\t2\nb\t1.5, 8.5\t1\n", ""}},
		{key + "1", "geom\nPOINT (1 9)\n", result{0, "geom,key\nPOINT (1 9),1\n", ""}},
		{key + "at", "at\n1.5, 8.5\n9, 9\n", result{0, "at\tkey\n1.5, 8.5\t1\n9, 9\t2\n", ""}},
		{"sort -columns 2", "a;(9, 9, 9)\nb;[1,1,1]\n", result{0, "b;[1,1,1]\na;(9, 9, 9)\n", ""}},
		{"sort -columns 2 -scale quantile", "a;9 9\nb;1 1\n", result{0, "b;1 1\na;9 9\n", ""}},
		{"sort -columns 2", "a;(9, 9, 9)\nb;(1, 1)\n", result{1, "", "has 2 numbers, and the rank is 3"}},
		{key + "x", "x;y\n1,9;2,5\n", result{0, "x;y;key\n1,9;2,5;1\n", `took "1,9" for a point of two numbers`}},
		{key + "x", "x;y\n1,9;a\n9.5,9;b\n", result{0, "x;y;key\n1,9;a;1\n9.5,9;b;2\n", ""}},
		{"sort -columns x", "x,y\n1,2\n", result{1, "", "give -columns a column for each axis"}},
		{"sort -columns g", "n,g\na,0101000000000000000000F03F0000000000000040\n", result{1, "", "ST_AsText"}},
	})
}

func TestOtherFormats(t *testing.T) {
	const ply = "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\nproperty float z\n"
	const pcd = "# .PCD v0.7\nFIELDS x y z\nSIZE 4 4 4\nCOUNT 1 1 1\nWIDTH 2\nHEIGHT 1\nDATA ascii\n"
	const points, sorted = "9 9 9\n1 1 1\n", "1 1 1\n9 9 9\n"
	const sort = "sort -columns 1,2,3"
	wantTables(t, []tableCase{
		{sort, ply + "end_header\n" + points, result{0, ply + "end_header\n" + sorted, ""}},
		{"sort -columns x,y,z", ply + "element face 0\nproperty list uchar int v\nend_header\n" + points,
			result{0, ply + "element face 0\nproperty list uchar int v\nend_header\n" + sorted, ""}},
		{"sort -columns x,y,z", pcd + points, result{0, pcd + sorted, ""}},
		{sort, ply + "element face 1\nend_header\n" + points + "3 0 1 1\n", result{1, "", `PLY with a "face" element`}},
		{sort, "1\n2\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n9 9 9 1\n1 1 1 1\n", result{1, "", "PTX"}},
		{sort, "OFF\n2 0 0\n" + points, result{1, "", "OFF mesh"}},
		{"sort -columns 2,3,4", "v 9 9 9\nv 1 1 1\nf 1 2 2\n", result{1, "", "line 3: this is an OBJ mesh"}},
		{sort, "{\n  \"type\": \"FeatureCollection\",\n  \"features\": []\n}\n", result{1, "", "GeoJSON"}},
		{sort, "{\"x\": 1, \"y\": 2}\n{\"x\": 3, \"y\": 4}\n", result{1, "", "JSON lines"}},
		{"sort -columns 2,3", "{\"a\": 1}\t1\t2\n", result{0, "{\"a\": 1}\t1\t2\n", ""}},
		{sort, "BZh11AY&SY\x01", result{1, "", "bzip2"}},

		{"sort -columns lon,lat,elevation", "lon,lat,elevation\n-70.5,-16.5,3640\n4.9,52.4,2\n", result{0, "lon,lat,elevation\n4.9,52.4,2\n-70.5,-16.5,3640\n", "use -scale stretch"}},
		{sort, "-70.5,-16.5,3640\n4.9,52.4,2\n", result{0, "4.9,52.4,2\n-70.5,-16.5,3640\n", "use -scale stretch"}},
	})
}

func TestTabsThatLineUpColumns(t *testing.T) {
	const key = quadrantKey
	wantTables(t, []tableCase{
		{key + "x,y", "x\t\ty\tz\n1\t9\t1\n", result{0, "x\t\ty\tz key\n1\t9\t1 1\n", ""}},
		{key + "x,y", "x\ty\tz\n1\t\t9\t1\n", result{0, "x\ty\tz key\n1\t\t9\t1 1\n", ""}},
		{key + "x,y", "x\t\ty\tz\n1\t9\t\t1\n", result{0, "x\t\ty\tz key\n1\t9\t\t1 1\n", ""}},
		{key + "x,y", "n\t\tx\ty\tz\n1\t\t1\t9\t3\n2\t5\t\t9\t1\n", result{1, "", "say which with -separator"}},
		{key + "x,y", "x\t\ty\tz\n1\t1\t9\t\n", result{0, "x\t\ty\tz\tkey\n1\t1\t9\t\t1\n", ""}},
		{key + "x,y", "n\tx\t\ty\tz\na b\t1\t9\t1\n", result{1, "", "two tabs in a row"}},
		{key + "x,y", "x\ty\tz\n1\t\t9\n", result{0, "x\ty\tz\tkey\n1\t\t9\t\n", ""}},
		{key + "1,2", "1\t\t9\n", result{0, "1\t\t9\t\n", ""}},
		{key + "1,2 -skip 1", "x\ty\tz\n1\t\t9\n9\t\t9\n", result{0, "x\ty\tz\n1\t\t9\t\n9\t\t9\t\n", "none has a key"}},
		{key + "3,4", "n\tz\tx\ty\tt\na\t1\t1\t9\nb\t\t9\t1\t9\n", result{0, "n\tz\tx\ty\tt\tkey\na\t1\t1\t9\t\t1\nb\t\t9\t1\t9\t3\n", "only 4 of 5"}},
		{key + "x,y", "n\tx\ty\tt\nA 9\t1\t9\nB 9\t1\t9\nC\t9\t1\tc\n", result{0, "n\tx\ty\tt\tkey\nA 9\t1\t9\t\t1\nB 9\t1\t9\t\t1\nC\t9\t1\tc\t3\n", "only 3 of 4"}},
	})
}

func TestAnOptionalLastField(t *testing.T) {
	const key = quadrantKey
	wantTables(t, []tableCase{
		{key + "1,2", "1,9,a,9\n9,9,b\n9,1,c\n", result{0, "1,9,a,9,1\n9,9,b,,2\n9,1,c,,3\n", "line 2: the row has only 3 of 4"}},
		{key + "1,2", "9;9\n1;9;5\n9;1\n", result{0, "9;9;;2\n1;9;5;1\n9;1;;3\n", "line 1: the row has only 2 of 3"}},
		{key + "1,2", "x,y,z\n9,9\n1,9,5\n9,1\n", result{0, "x,y,z,key\n9,9,,2\n1,9,5,1\n9,1,,3\n", "line 2: the row has only 2 of 3"}},
		{key + "1,3", "1\tRome\t9\t5\n9\tNew York\t9\n9\tRome\t1\t5\n", result{0, "1\tRome\t9\t5\t1\n9\tNew York\t9\t\t2\n9\tRome\t1\t5\t3\n", "only 3 of 4"}},
		{key + "1,3", "1\tRome\t9\t5\n9\tRoute 6\t1\n9\tRome\t1\t5\n", result{1, "", "say which with -separator"}},
		// In these, the extra field could be part of a name, or of a number.
		{key + "2,3", "a,9,9\nRoute,6,1,9\nc,9,1\n", result{1, "a,9,9,2\n", "line 2: the row has 4 fields"}},
		{key + "1,2", "9,9\n1,5,9\n9,1\n", result{1, "9,9,2\n", "line 2: the row has 3 fields"}},
	})
}

func TestPointClouds(t *testing.T) {
	pcd := func(fields, counts, height string) string {
		return "VERSION 0.7\nFIELDS " + fields + "\nCOUNT " + counts + "\nHEIGHT " + height + "\nDATA ascii\n"
	}
	const sort = "sort -columns x,y"
	plain, padded, organized := pcd("x y", "1 1", "1"), pcd("x _ y", "1 2 1", "1"), pcd("x y", "1 1", "2")
	const camera = "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nelement camera 1\nproperty float view_px\nend_header\n1 9\n0\n"
	wantTables(t, []tableCase{
		{sort, padded + "9 0 0 9\n1 9 9 1\n", result{0, padded + "1 9 9 1\n9 0 0 9\n", ""}},
		{sort + " -skip 5", padded + "9 0 0 9\n1 9 9 1\n", result{0, padded + "1 9 9 1\n9 0 0 9\n", ""}},
		{quadrantKey + "x,y", padded + "1 9 1 9\n", result{0, padded + "1 9 1 9 1\n", "no longer PCD"}},
		{sort, plain + "9.5,9\n1,1\n", result{0, plain + "1,1\n9.5,9\n", ""}},
		{sort, plain + "9.5, 9\n1, 1\n", result{0, plain + "1, 1\n9.5, 9\n", ""}},
		{sort + " -separator ;", plain + "9;9\n1;1\n", result{0, plain + "1;1\n9;9\n", ""}},
		{quadrantKey + "x,y", plain + "1,5 9,5\n", result{0, plain + "1,5 9,5 1\n", "no longer PCD"}},
		{sort, "# my scan\n" + plain + "9 9\n1 1\n", result{0, "# my scan\n" + plain + "1 1\n9 9\n", ""}},
		{sort, "# my scan\n" + strings.Replace(plain, "ascii", "binary", 1) + "\x00\x01", result{1, "", "binary PCD"}},
		{sort, organized + "9 9\n1 1\n", result{1, "", "an organized PCD cloud"}},
		{quadrantKey + "x,y", organized + "9 9\n1 1\n", result{0, organized + "9 9 2\n1 1 0\n", "no longer PCD"}},
		{sort, camera, result{1, "", `a "camera" element, whose lines are not points`}},
	})
}

func TestErrorsNameTheTrueCause(t *testing.T) {
	for input, want := range map[string]string{
		">\n1 2\n>\n3 4\n":                    "line 3: a line that starts with \">\" seems to start a segment",
		"> a\n1 2\n3 4\n> b\n5 6\n":           "seems to start a segment",
		"> a\n1 2 3\n3 4 5\n> b\n5 6 7\n":     "seems to start a segment",
		"> -Z1 a b\n1\t2\n3\t4\n> -Z2 c d\n":  "seems to start a segment",
		"1 2\n3 4\n> -Z2 \"north coast\" 5\n": "seems to start a segment",
		"1,2\n>5,4\n":                         "write a plain number",
		"x,y\n01:30.5S,4\n":                   "an angle in decimal degrees, negative for south",
		"x,y\n120:30:15W,4\n":                 "an angle in decimal degrees, negative for south",
		"x,y\n1°30'S,4\n":                     "an angle in decimal degrees, negative for south",
		"x,y\n1.5S,4\n":                       "an angle in decimal degrees, negative for south",
	} {
		wantResult(t, input, "sort -columns 1,2", result{1, "", want})
	}
}
