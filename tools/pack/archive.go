package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// A format is a kind of archive.
type format struct {
	extension string
	encode    func(io.Writer, fs.FS) error
}

var zipped = format{".zip", func(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}}

var tarred = format{".tar.gz", func(w io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return errors.Join(archive.AddFS(files), archive.Close(), compressed.Close())
}}

// write puts the archive beside the folder. It unpacks to that one folder.
func (f format) write(folder string) error {
	file, err := os.Create(folder + f.extension)
	if err != nil {
		return err
	}
	return errors.Join(f.encode(file, onlyChild{os.DirFS(filepath.Dir(folder)), filepath.Base(folder)}), file.Close())
}

// An onlyChild lists one entry at its root.
type onlyChild struct {
	fs.FS
	name string
}

func (o onlyChild) ReadDir(folder string) ([]fs.DirEntry, error) {
	entries, err := fs.ReadDir(o.FS, folder)
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return folder == "." && e.Name() != o.name }), err
}
