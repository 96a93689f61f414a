package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// expandInstanceFolders replaces each operand that is a folder of instances, as generate --count makes, by those instances.
func (in *input) expandInstanceFolders(operands []string) (paths []string) {
	for _, operand := range operands {
		inside := in.instancesIn(operand)
		if inside == nil {
			inside = []string{operand}
		}
		paths = append(paths, inside...)
	}
	return paths
}

// instancesIn lists the instances in a folder: its workbooks and subfolders or, with --format, its benchmark files.
// It returns nil for a file, and for a folder of CSV tables, which is itself one instance.
func (in *input) instancesIn(folder string) (paths []string) {
	entries, _ := os.ReadDir(folder) // Opening the path will report any error.
	for _, entry := range entries {
		name := entry.Name()
		isHiddenOrExcelLock := strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$")
		if isHiddenOrExcelLock {
			continue
		}
		path := filepath.Join(folder, name)
		info, err := os.Stat(path) // Unlike the entry, this follows links and junctions.
		isFolder := err == nil && info.IsDir()
		extension := strings.ToLower(filepath.Ext(name))
		var isInstance bool
		switch {
		case in.Format != "": // Tables of reference values and notes may lie beside the benchmark files.
			isInstance = !isFolder && extension != ".csv" && extension != ".md"
		case extension == ".csv":
			return nil
		default:
			isInstance = isFolder || extension == ".xlsx"
		}
		if isInstance {
			paths = append(paths, path)
		}
	}
	return paths
}

// checkAllReadable reads every instance before hours are spent on any, prints the warnings, and returns the errors of all.
// It keeps no problem, since they may not all fit in memory.
func (in *input) checkAllReadable(ctx context.Context, c console, paths []string) error {
	var errs []error
	for _, path := range paths {
		if ctx.Err() != nil {
			break // The caller reports the interruption.
		}
		_, err := in.readProblem(c, path)
		if _, isUsageError := errors.AsType[statusError](err); isUsageError {
			return err // It would be the same for every instance.
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%s:\n%w", path, err))
		}
	}
	return errors.Join(errs...)
}
