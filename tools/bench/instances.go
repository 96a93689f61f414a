package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"prazo/internal/core/shop"
	"prazo/internal/importers"
)

// An instance is one benchmark problem, which is loaded only when it is run.
type instance struct {
	name         string
	path         string // "" if it is generated
	open         func() (*shop.Problem, error)
	references   map[string]float64 // its row in the table of reference values, by heading
	baselineRule string             // if there is no such table, the dispatching rule whose lateness is the reference
}

// instanceOnDisk returns an instance that is imported from a file or folder.
func instanceOnDisk(name, path string, options importers.Options) instance {
	return instance{name: name, path: path, open: func() (*shop.Problem, error) {
		source, err := importers.Open(path, options)
		return source.Problem, err
	}}
}

// listedIn returns the instances that a CSV table of reference values names in its first column. Their files lie beside the
// table. format is their benchmark format, or "" to have it detected. Each numeric cell of a row becomes a reference value.
// A column "due" makes each instance an earliness-tardiness problem with that common due date.
func listedIn(table, format string) instanceSource {
	return func(dataFolder string) (instances []instance, err error) {
		path := filepath.Join(dataFolder, table)
		rows, err := readCSV(path)
		if err != nil {
			return nil, err
		}
		for _, row := range rows[1:] {
			name := row[0]
			options := importers.Options{Format: format}
			references := map[string]float64{}
			for c, heading := range rows[0] {
				if value, err := strconv.ParseFloat(row[c], 64); err == nil {
					references[heading] = value
				}
				if heading == "due" {
					name += ", due " + row[c]
					options.Set = []string{"Objective=earliness-tardiness", "Due=" + row[c]}
				}
			}
			inst := instanceOnDisk(name, findInstancePath(filepath.Dir(path), row[0]), options)
			inst.references = references
			instances = append(instances, inst)
		}
		return instances, nil
	}
}

// readCSV reads a table. It is an error if the table lacks even its row of headings.
func readCSV(path string) ([][]string, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%w; name the folder of benchmark data, as in make bench DATA=folder", err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s is not a table: %w", path, err)
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("%s is not a table: it is empty", path)
	}
	return rows, nil
}

// foldersMatching returns the instances whose folders match a glob pattern. They have no reference values.
func foldersMatching(pattern string) instanceSource {
	return func(dataFolder string) (instances []instance, err error) {
		paths, err := filepath.Glob(filepath.Join(dataFolder, pattern))
		for _, path := range paths {
			instances = append(instances, instanceOnDisk(filepath.Base(path), path, importers.Options{}))
		}
		return instances, err
	}
}

// findInstancePath returns the folder in dir with the instance's name, or else the first file with that name and any extension.
// If there is neither, it returns the folder's path, and opening that reports the error.
func findInstancePath(dir, name string) string {
	path := filepath.Join(dir, name)
	if files, _ := filepath.Glob(path + ".*"); files != nil && !isFolder(path) {
		return files[0]
	}
	return path
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
