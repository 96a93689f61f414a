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
	tables, err := withinLimits(func(b *budget) ([]Table, error) {
		page := webTables{budget: b, name: name}
		err := page.walk(html.NewTokenizer(bytes.NewReader(text)))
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
		} else if len(t.Rows)*widthOf(t) > len(tables[largest].Rows)*widthOf(tables[largest]) {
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
		if !found && last >= 0 && widthOf(page) <= widthOf(tables[last]) && 2*widthOf(page) > widthOf(tables[last]) &&
			slices.ContainsFunc(first, func(c Cell) bool { return isFilled(c) && isFigure(c) }) {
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

// widthOf goes by the first rows, among which are the headings.
func widthOf(t Table) (width int) {
	for _, row := range t.Rows[:min(len(t.Rows), 20)] {
		width = max(width, len(row))
	}
	return width
}

// webTables collects the tables of a page, which may stand inside one another.
type webTables struct {
	*budget
	name   string
	open   []*webTable
	closed []Table
	count  int
}

func (w *webTables) walk(tokens *html.Tokenizer) error {
	inCode := false // a script or a style sheet
	for {
		kind := tokens.Next()
		switch kind {
		case html.ErrorToken:
			if len(w.open) > 0 {
				return cutShort()
			}
			return nil
		case html.TextToken:
			if len(w.open) > 0 && !inCode {
				w.open[len(w.open)-1].write(tokens.Text())
			}
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			name, hasAttributes := tokens.TagName()
			starts := kind != html.EndTagToken
			inCode = starts && (string(name) == "script" || string(name) == "style")
			var look webLook
			for more := hasAttributes; more; {
				var key, value []byte
				key, value, more = tokens.TagAttr()
				look.take(key, value)
			}
			if err := w.tag(string(name), starts, look); err != nil {
				return err
			}
		}
	}
}

func (w *webTables) tag(name string, starts bool, look webLook) error {
	switch {
	case name == "table" && starts:
		w.count++
		if w.count > maxItems || len(w.open) == maxDepth {
			return tooManyItems()
		}
		w.open = append(w.open, &webTable{grid: w.grid(w.name), row: -1})
		return nil
	case len(w.open) == 0:
		return nil
	case name == "table":
		return w.close(len(w.open) - 1)
	case !starts && (name == "body" || name == "html"):
		return w.close(0)
	}
	return w.open[len(w.open)-1].tag(name, starts, look)
}

// close ends tables until so many are left open.
func (w *webTables) close(left int) error {
	for ; len(w.open) > left; w.open = w.open[:len(w.open)-1] {
		t := w.open[len(w.open)-1]
		if err := t.endRow(); err != nil {
			return err
		}
		if table := t.done(); slices.ContainsFunc(table.Rows, hasCells) {
			w.closed = append(w.closed, table)
		}
	}
	return nil
}

func hasCells(row []Cell) bool { return len(row) > 0 }

// A webLook is what the attributes of a row or cell say.
type webLook struct {
	across, down int
	hidden       bool
	number       string // unrounded, as spreadsheet programs add it
}

var notDisplayed = regexp.MustCompile(`(?i)display *: *none`)

func (l *webLook) take(key, value []byte) {
	switch string(key) {
	case "colspan":
		l.across = wholeNumber(bytes.TrimSpace(value))
	case "rowspan":
		l.down = wholeNumber(bytes.TrimSpace(value))
	case "hidden":
		l.hidden = true
	case "style":
		l.hidden = l.hidden || bytes.Contains(value, []byte("none")) && notDisplayed.Match(value)
	case "x:num", "sdval":
		l.number = string(value)
	}
}

// A webTable is open. Its rows and cells end where the next begins, as their end tags are optional.
type webTable struct {
	*grid
	row, column     int
	inRow, isHidden bool
	cell            *webLook // nil between cells
	text            []byte
	takenUntil      []int // by column: the row to which a cell above reaches, plus one
}

// write takes any run of white space for one space.
func (t *webTable) write(text []byte) {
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

func (t *webTable) tag(name string, starts bool, look webLook) (err error) {
	switch name {
	case "br", "p", "div", "li":
		t.write([]byte(" "))
	case "tr":
		err = t.endRow()
		if starts {
			t.startRow(look.hidden)
		}
	case "td", "th":
		err = t.endCell()
		if starts {
			if !t.inRow {
				t.startRow(false)
			}
			t.cell = &look
		}
	}
	return err
}

func (t *webTable) startRow(hidden bool) {
	t.row = t.row + 1
	t.column = 0
	t.inRow = true
	t.isHidden = hidden
}

func (t *webTable) endRow() error {
	err := t.endCell()
	if t.inRow && t.isHidden && t.holds(t.row) {
		t.table.Reading.HiddenRows.add(t.row, -1, "")
	}
	t.inRow = false
	return err
}

func (t *webTable) endCell() error {
	if t.cell == nil {
		return nil
	}
	for t.column < len(t.takenUntil) && t.takenUntil[t.column] > t.row {
		t.column++
	}
	a := area{
		top:    t.row,
		left:   t.column,
		bottom: t.row + max(1, t.cell.down) - 1,
		right:  t.column + max(1, t.cell.across) - 1,
	}
	cell := unrounded(writtenCell(strings.ToValidUTF8(string(t.text), "")), t.cell.number)
	t.cell = nil
	t.text = t.text[:0]
	t.column = a.right + 1
	if err := cmp.Or(t.put(a.top, a.left, cell), t.merge(a)); err != nil || a.bottom == a.top {
		return err
	}
	t.takenUntil = append(t.takenUntil, make([]int, max(0, a.right+1-len(t.takenUntil)))...)
	for column := a.left; column <= a.right; column++ {
		t.takenUntil[column] = a.bottom + 1
	}
	return nil
}

// unrounded gives a cell the number that it shows in part. A date or a time stays as it is shown.
func unrounded(cell Cell, number string) Cell {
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
