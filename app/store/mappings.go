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

// rememberMapping stores a mapping in a folder. The file is named after the headings that the mapping is for, so it
// replaces any earlier mapping for the same headings.
func rememberMapping(folder string, m *mapping.Mapping) error {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	return safefile.Write(filepath.Join(folder, shortHash(m.Signature())+".json"), m.Write)
}

// rememberedMappings returns the mappings in a folder, the latest first. It skips whatever cannot be read as a mapping, since
// at worst the user is asked to confirm one again.
func rememberedMappings(folder string) (mappings []*mapping.Mapping) {
	entries, _ := os.ReadDir(folder) // A folder that is missing or unreadable has no mappings.
	savedAt := map[*mapping.Mapping]time.Time{}
	for _, entry := range entries {
		m, err := importers.OpenMapping(filepath.Join(folder, entry.Name()))
		if err != nil {
			continue
		}
		info, err := entry.Info()
		if err != nil {
			continue
		}
		mappings = append(mappings, m)
		savedAt[m] = info.ModTime()
	}
	slices.SortFunc(mappings, func(a, b *mapping.Mapping) int { return savedAt[b].Compare(savedAt[a]) })
	return mappings
}
