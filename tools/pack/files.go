package main

import (
	"io/fs"
	"os"
	"path/filepath"
)

// writeFile writes a file, and makes its folder first if that is missing.
func writeFile(path string, content []byte, mode fs.FileMode) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return os.WriteFile(path, content, mode)
}

// copyFile copies a file, and makes the destination's folder if that is missing. The destination comes first, as in io.Copy.
func copyFile(to, from string, mode fs.FileMode) error {
	content, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return writeFile(to, content, mode)
}
