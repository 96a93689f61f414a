package export

import (
	"io"

	"prazo/internal/app/store/safefile"
	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
)

// Model writes a model in the format that the path's extension names.
func Model(path string, m *mip.Model) error {
	write, err := modelWriter(path)
	if err != nil {
		return err
	}
	return safefile.Write(path, func(w io.Writer) error { return write(m, w) })
}

// CanWriteModel says why Model would fail.
func CanWriteModel(path string) error {
	if _, err := modelWriter(path); err != nil {
		return err
	}
	return safefile.Check(path)
}

// modelWriter chooses the format of a model by the path's extension.
func modelWriter(path string) (func(*mip.Model, io.Writer) error, error) {
	switch extension(path) {
	case ".lp":
		return (*mip.Model).WriteLP, nil
	case ".mps":
		return (*mip.Model).WriteMPS, nil
	}
	return nil, i18n.Say("cannot write {1}: the name must end in .lp or .mps", i18n.Name(path))
}
