package draw

import (
	"iter"
	"slices"
)

const capacityMargins = 66 // above and below its rows

// LeastHeight is what the capacity chart needs to be on one page.
func (c *Capacity) LeastHeight() float32 { return capacityMargins + float32(len(c.rows)*tightRow) }

// Print draws into p one page after another, none taller than p was.
func (c *Capacity) Print(p *Picture) iter.Seq[*Picture] {
	return func(yield func(*Picture) bool) {
		c := *c
		c.rows = slices.Clone(c.rows)
		for i, r := range c.rows {
			c.rows[i].name = p.Measure.abridge(r.name, regular, p.Width/5-28)
		}
		for scroll := range p.pages(len(c.rows), tightRow, capacityMargins) {
			if c.Draw(p, scroll); !yield(p) {
				return
			}
		}
	}
}
