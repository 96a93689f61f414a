package sheet

import (
	"bytes"
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"prazo/internal/core/i18n"
)

// readHTML reads the tables of a web page. The largest has the given name.
func readHTML(name string, text []byte) ([]Table, error) {
	tables, err := countThenRead(func(b *cellBudget) ([]Table, error) {
		page := htmlReader{cellBudget: b, name: name}
		err := page.readTokens(html.NewTokenizer(bytes.NewReader(text)))
		return page.closed, err
	})
	if err != nil {
		return nil, err
	}
	tables = joinPages(tables)
	if tables == nil {
		return nil, i18n.Say("is a web page (HTML) with no table in it; open it in a spreadsheet program and save it as .xlsx")
	}
	largest := 0
	for i, t := range tables {
		if len(t.Rows) > MaxRows {
			return nil, tooManyRows()
		} else if len(t.Rows)*tableWidth(t) > len(tables[largest].Rows)*tableWidth(tables[largest]) {
			largest = i
		}
		tables[i].Name = "Table " + strconv.Itoa(i+1)
	}
	tables[largest].Name = name
	return tables, nil
}

// joinPages puts together a table that a report has cut into pages: one goes on with an earlier one
// if it has the same first row, or is no wider than the last and begins with figures instead of headings.
func joinPages(pages []Table) (tables []Table) {
	byHeadings, last := map[string]int{}, -1
	for _, page := range pages {
		first := page.Rows[slices.IndexFunc(page.Rows, hasCells)]
		var headings strings.Builder
		for _, cell := range first {
			headings.WriteString(cell.Text + "\x00")
		}
		at, found := byHeadings[headings.String()]
		if !found && last >= 0 && tableWidth(page) <= tableWidth(tables[last]) && 2*tableWidth(page) > tableWidth(tables[last]) &&
			slices.ContainsFunc(first, func(c Cell) bool { return isFilled(c) && looksNumeric(c) }) {
			at, found = last, true
		}
		if !found {
			byHeadings[headings.String()] = len(tables)
			last = len(tables)
			tables = append(tables, page)
			continue
		}
		hidden, more := &tables[at].Reading.HiddenRows, page.Reading.HiddenRows
		if hidden.Count == 0 && more.Count > 0 {
			hidden.Row, hidden.Column = len(tables[at].Rows)+more.Row, -1
		}
		hidden.Count += more.Count
		tables[at].Rows, last = append(tables[at].Rows, page.Rows...), at
	}
	return tables
}

// tableWidth goes by the first rows, among which are the headings.
func tableWidth(t Table) (width int) {
	for _, row := range t.Rows[:min(len(t.Rows), 20)] {
		width = max(width, len(row))
	}
	return width
}

// htmlReader collects the tables of a page, which may stand inside one another.
type htmlReader struct {
	*cellBudget
	name       string
	open       []*htmlTable
	closed     []Table
	tableCount int
}

func (r *htmlReader) readTokens(tokens *html.Tokenizer) error {
	inCode := false // a script or a style sheet
	for {
		kind := tokens.Next()
		switch kind {
		case html.ErrorToken:
			if len(r.open) > 0 {
				return cutShort()
			}
			return nil
		case html.TextToken:
			if len(r.open) > 0 && !inCode {
				r.open[len(r.open)-1].appendText(tokens.Text())
			}
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			name, hasAttributes := tokens.TagName()
			isStart := kind != html.EndTagToken
			inCode = isStart && (string(name) == "script" || string(name) == "style")
			var attrs htmlAttributes
			for more := hasAttributes; more; {
				var key, value []byte
				key, value, more = tokens.TagAttr()
				attrs.set(key, value)
			}
			if err := r.handleTag(string(name), isStart, attrs); err != nil {
				return err
			}
		}
	}
}

func (r *htmlReader) handleTag(name string, isStart bool, attrs htmlAttributes) error {
	switch {
	case name == "table" && isStart:
		r.tableCount++
		if r.tableCount > maxItems || len(r.open) == maxDepth {
			return tooManyItems()
		}
		r.open = append(r.open, &htmlTable{tableBuilder: r.newTable(r.name), row: -1})
		return nil
	case len(r.open) == 0:
		return nil
	case name == "table":
		return r.closeTables(len(r.open) - 1)
	case !isStart && (name == "body" || name == "html"):
		return r.closeTables(0)
	}
	return r.open[len(r.open)-1].handleTag(name, isStart, attrs)
}

// closeTables ends tables until so many are left open.
func (r *htmlReader) closeTables(left int) error {
	for ; len(r.open) > left; r.open = r.open[:len(r.open)-1] {
		t := r.open[len(r.open)-1]
		if err := t.endRow(); err != nil {
			return err
		}
		if table := t.finish(); slices.ContainsFunc(table.Rows, hasCells) {
			r.closed = append(r.closed, table)
		}
	}
	return nil
}

func hasCells(row []Cell) bool { return len(row) > 0 }

// A htmlAttributes is what the attributes of a row or cell say.
type htmlAttributes struct {
	colspan, rowspan int
	hidden           bool
	number           string // unrounded, as spreadsheet programs add it
}

var notDisplayed = regexp.MustCompile(`(?i)display *: *none`)

func (a *htmlAttributes) set(key, value []byte) {
	switch string(key) {
	case "colspan":
		a.colspan = parseDigits(bytes.TrimSpace(value))
	case "rowspan":
		a.rowspan = parseDigits(bytes.TrimSpace(value))
	case "hidden":
		a.hidden = true
	case "style":
		a.hidden = a.hidden || bytes.Contains(value, []byte("none")) && notDisplayed.Match(value)
	case "x:num", "sdval":
		a.number = string(value)
	}
}

// A htmlTable is open. Its rows and cells end where the next begins, as their end tags are optional.
type htmlTable struct {
	*tableBuilder
	row, column      int
	inRow, rowHidden bool
	cell             *htmlAttributes // nil between cells
	text             []byte
	nextFreeRow      []int // by column: the row to which a cell above reaches, plus one
}

// appendText takes any run of white space for one space.
func (t *htmlTable) appendText(text []byte) {
	if t.cell == nil {
		return
	}
	for _, b := range text {
		if b > ' ' {
			t.text = append(t.text, b)
		} else if n := len(t.text); n > 0 && t.text[n-1] > ' ' {
			t.text = append(t.text, ' ')
		}
	}
}

func (t *htmlTable) handleTag(name string, isStart bool, attrs htmlAttributes) (err error) {
	switch name {
	case "br", "p", "div", "li":
		t.appendText([]byte(" "))
	case "tr":
		err = t.endRow()
		if isStart {
			t.startRow(attrs.hidden)
		}
	case "td", "th":
		err = t.endCell()
		if isStart {
			if !t.inRow {
				t.startRow(false)
			}
			t.cell = &attrs
		}
	}
	return err
}

func (t *htmlTable) startRow(hidden bool) {
	t.row = t.row + 1
	t.column = 0
	t.inRow = true
	t.rowHidden = hidden
}

func (t *htmlTable) endRow() error {
	err := t.endCell()
	if t.inRow && t.rowHidden && t.rowHasCells(t.row) {
		t.table.Reading.HiddenRows.add(t.row, -1, "")
	}
	t.inRow = false
	return err
}

func (t *htmlTable) endCell() error {
	if t.cell == nil {
		return nil
	}
	for t.column < len(t.nextFreeRow) && t.nextFreeRow[t.column] > t.row {
		t.column++
	}
	a := cellRange{
		top:    t.row,
		left:   t.column,
		bottom: t.row + max(1, t.cell.rowspan) - 1,
		right:  t.column + max(1, t.cell.colspan) - 1,
	}
	cell := withExactNumber(cellFromText(strings.ToValidUTF8(string(t.text), "")), t.cell.number)
	t.cell = nil
	t.text = t.text[:0]
	t.column = a.right + 1
	if err := cmp.Or(t.setCell(a.top, a.left, cell), t.addMerge(a)); err != nil || a.bottom == a.top {
		return err
	}
	t.nextFreeRow = append(t.nextFreeRow, make([]int, max(0, a.right+1-len(t.nextFreeRow)))...)
	for column := a.left; column <= a.right; column++ {
		t.nextFreeRow[column] = a.bottom + 1
	}
	return nil
}

// withExactNumber gives a cell the number that it shows in part. A date or a time stays as it is shown.
func withExactNumber(cell Cell, number string) Cell {
	if number == "" || strings.HasSuffix(cell.Text, "%") {
		return cell
	}
	n, err := strconv.ParseFloat(number, 64)
	for _, mark := range []Mark{Point, Comma} {
		if shown, ok := ParseNumber(cell.Text, mark); ok && err == nil && math.Abs(shown-n) < 1 {
			return Cell{Kind: Number, Text: cell.Text, Number: n}
		}
	}
	return cell
}
