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

// A archiveFormat is a kind of archive.
type archiveFormat struct {
	extension string
	encode    func(io.Writer, fs.FS) error
}

var zipFormat = archiveFormat{".zip", func(w io.Writer, files fs.FS) error {
	archive := zip.NewWriter(w)
	return errors.Join(archive.AddFS(files), archive.Close())
}}

var tarGzFormat = archiveFormat{".tar.gz", func(w io.Writer, files fs.FS) error {
	compressed := gzip.NewWriter(w)
	archive := tar.NewWriter(compressed)
	return errors.Join(archive.AddFS(files), archive.Close(), compressed.Close())
}}

// write puts the archive beside the folder. It unpacks to that one folder.
func (f archiveFormat) write(folder string) error {
	file, err := os.Create(folder + f.extension)
	if err != nil {
		return err
	}
	return errors.Join(f.encode(file, singleEntryFS{os.DirFS(filepath.Dir(folder)), filepath.Base(folder)}), file.Close())
}

// An singleEntryFS lists one entry at its root.
type singleEntryFS struct {
	fs.FS
	name string
}

func (o singleEntryFS) ReadDir(folder string) ([]fs.DirEntry, error) {
	entries, err := fs.ReadDir(o.FS, folder)
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return folder == "." && e.Name() != o.name }), err
}
