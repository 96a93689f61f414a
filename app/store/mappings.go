package store

import (
	"os"
	"path/filepath"
	"slices"
	"time"

	"prazo/internal/app/store/safefile"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
)

func rememberMapping(folder string, m *mapping.Mapping) error {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	return safefile.Write(filepath.Join(folder, shortHash(m.Signature())+".json"), m.Write)
}

// rememberedMappings lists the mappings in a folder, the latest first. One that cannot be read just means that the user is asked again.
func rememberedMappings(folder string) (saved []*mapping.Mapping) {
	entries, _ := os.ReadDir(folder)
	made := map[*mapping.Mapping]time.Time{}
	for _, e := range entries {
		m, err := importers.OpenMapping(filepath.Join(folder, e.Name()))
		if info, gone := e.Info(); err == nil && gone == nil {
			saved, made[m] = append(saved, m), info.ModTime()
		}
	}
	slices.SortFunc(saved, func(a, b *mapping.Mapping) int { return made[b].Compare(made[a]) })
	return saved
}
