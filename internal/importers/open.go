// Package importers opens what a user hands over.
package importers

import (
	"io/fs"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// Options say how to read the input.
type Options struct {
	Format string   // empty, or vallada, taillard, fjs or jsp
	Set    []string // "Setting=value"
}

// A Source is an opened input.
type Source struct {
	Problem  *shop.Problem
	Tables   []sheet.Table
	Plan     *plan.Plan
	Method   string
	Warnings sheet.Faults
}

func Open(path string, o Options) (*Source, error)              { panic("not written yet") }
func OpenFS(fsys fs.FS, dir string, o Options) (*Source, error) { panic("not written yet") }
func OpenPlan(path string, p *shop.Problem) (plan.Plan, error)  { panic("not written yet") }
