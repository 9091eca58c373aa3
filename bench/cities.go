package main

import (
	"compress/gzip"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"strconv"
)

var citiesFile = flag.String("cities", "../../shared/data/cities.csv.gz", "a gzipped CSV `file` of name,country,lon,lat, with a header")

// cities returns real longitudes and latitudes. They are no part of the project, so
// where they are absent it says so and returns nil.
func cities() (list [][2]float64) {
	file, err := os.Open(*citiesFile)
	if errors.Is(err, fs.ErrNotExist) {
		fmt.Printf("Skipping the cases on real places: there is no %s. Give a file with -cities.\n\n", *citiesFile)
		return nil
	}
	check(err)
	defer file.Close()
	text, err := gzip.NewReader(file)
	check(err)
	reader := csv.NewReader(text)
	reader.FieldsPerRecord = 4
	records, err := reader.ReadAll()
	check(err)
	for _, record := range records[min(1, len(records)):] {
		lon, lonErr := strconv.ParseFloat(record[2], 64)
		lat, latErr := strconv.ParseFloat(record[3], 64)
		check(errors.Join(lonErr, latErr))
		list = append(list, [2]float64{lon, lat})
	}
	return list
}
