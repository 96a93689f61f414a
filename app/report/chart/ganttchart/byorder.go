package ganttchart

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/shop"
)

// ByOrder returns the same plan with a group of rows for each path. An order has a row for each of its lines, and below that
// a row for each made component. A pooled product has a row for each machine that makes it.
// g must be the chart by machine. The result keeps g's closed time, because the rows of orders have no hours to work that out
// from.
func (g *Gantt) ByOrder() *Gantt {
	byOrder := g.withoutRows()
	byOrder.byOrder = true
	for i := range byOrder.bars {
		byOrder.bars[i].band = band{} // the bands of the machines' rows do not apply here
	}
	startOf := setupStart
	if g.problem.Settings.SetupBeforeArrival { // a setup may then overlap the step before, and should not need a row of its own
		startOf = runStart
	}
	trees := componentTrees{problem: g.problem, byProduct: map[int]componentTree{}}
	keys := make([]rowKey, g.lotCount)
	for lot := range keys {
		keys[lot], _ = g.rowInPath(&g.bars[lot], trees) // the row itself is made below, once for each key
	}
	for _, path := range g.pathsInListOrder() {
		lots := slices.DeleteFunc(slices.Clone(path.lots), func(lot int) bool { return !g.selection.KeepsLot(lot) })
		slices.SortStableFunc(lots, func(a, b int) int {
			return cmp.Or(keys[a].line-keys[b].line, keys[a].rank-keys[b].rank, cmp.Compare(g.bars[a].SetupStart, g.bars[b].SetupStart))
		})
		// The sort has put the lots of each row next to each other. Take one row of them from the front at a time.
		for len(lots) > 0 {
			count := 1 // of the lots that share the next row
			for count < len(lots) && keys[lots[count]] == keys[lots[0]] {
				count++
			}
			_, r := g.rowInPath(&g.bars[lots[0]], trees)
			byOrder.addStackedRows(r, lots[:count], startOf)
			lots = lots[count:]
		}
		byOrder.endGroup(path.name)
	}
	return byOrder
}

// pathsInListOrder returns the paths as the chart by order lists them.
func (g *Gantt) pathsInListOrder() []*path {
	paths := make([]*path, len(g.paths))
	for i := range paths {
		paths[i] = &g.paths[i]
	}
	slices.SortStableFunc(paths, func(a, b *path) int { return cmp.Compare(a.listedAt, b.listedAt) })
	return paths
}

// A rowKey identifies a row among those of one path. The rows are sorted by order line, and then by rank.
type rowKey struct{ line, rank int }

// rowInPath returns the row, as yet without bars, on which a lot belongs in the chart by order. A pooled lot goes on a row
// for its machine, ranked as in the chart by machine. An order's lot goes on the row of its product, indented as in the bill of materials.
func (g *Gantt) rowInPath(b *bar, trees componentTrees) (rowKey, row) {
	const indentPerLevel, maxLevels = 10, 5
	p := g.problem
	if !b.hasOrder() {
		return rowKey{rank: b.row}, row{kind: machineRow, title: p.Machines[b.Machine].Name, machine: b.Machine, hoursIndex: b.Machine}
	}
	node := trees.node(p.Lines[b.Line].Product, b.Product)
	indent := indentPerLevel * float32(min(node.depth, maxLevels))
	return rowKey{line: b.Line, rank: node.rank}, row{kind: lineRow, title: p.Products[b.Product].Name, machine: noMachine, indent: indent}
}

// componentTrees builds the componentTree of a product when it is first needed, and keeps it.
type componentTrees struct {
	problem   *shop.Problem
	byProduct map[int]componentTree
}

// A componentTree is an indented bill of materials. It has a node for a product and for each of its made components
// at any depth, by their indexes. A component that is used in several places is listed only at the first.
type componentTree map[int]treeNode

// A treeNode is a position in a componentTree.
type treeNode struct {
	rank  int // in depth-first order
	depth int // zero for the root
}

// node returns the position of a product in the tree of the product root.
func (t componentTrees) node(root, product int) treeNode {
	if product == root {
		return treeNode{}
	}
	if t.byProduct[root] == nil {
		t.byProduct[root] = componentTree{}
		t.byProduct[root].add(t.problem, root, 0)
	}
	return t.byProduct[root][product]
}

// add lists a product at a depth, followed by the product's made components, and theirs in turn. It skips a component that is
// listed already.
func (tree componentTree) add(p *shop.Problem, product, depth int) {
	tree[product] = treeNode{rank: len(tree), depth: depth}
	for _, step := range p.Products[product].Steps {
		for _, component := range step.Components {
			if _, listed := tree[component.Index]; !component.Bought && !listed {
				tree.add(p, component.Index, depth+1)
			}
		}
	}
}

// drawLineRow draws what lies behind the bars of the lineRow i: a line from its first lot to its last, and a mark at its due date.
// A lineRow always has a bar. A row that is cut into bands is too crowded for the line.
func (f Frame) drawLineRow(i int) {
	p := f.picture
	lots := f.rows[i].bars
	strip := f.rowRect(i)
	first, last := &f.bars[lots[0]], &f.bars[lots[len(lots)-1]]
	if !first.band.isThin() {
		p.HLine(f.X(first.SetupStart), f.X(last.End), chart.Trunc(strip.MiddleY())-1, chart.Mix(p.Palette.Separator, p.Palette.Muted, 0.5))
	}
	if due := f.problem.Lines[first.Line].Due; due != shop.Never {
		p.Fill(strip.WithX(f.X(due)-1, f.X(due)+1), p.Palette.Ink)
	}
}
