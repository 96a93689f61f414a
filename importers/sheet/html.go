package sheet

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet/charset"
	"prazo/internal/importers/sheet/xmlscan"
)

// readHTML reads the tables of a web page. The table with the most cells is called name, and the others are called "Table 1",
// "Table 2" and so on, by their position.
func readHTML(name string, text []byte) ([]Table, error) {
	tables, err := countThenRead(func(b *cellBudget) ([]Table, error) {
		reader := htmlReader{cellBudget: b, name: name}
		err := reader.readTokens(html.NewTokenizer(bytes.NewReader(text)))
		return reader.closed, err
	})
	if err != nil {
		return nil, err
	}
	tables = joinContinuedTables(tables)
	if tables == nil {
		return nil, i18n.Say("is a web page (HTML) with no table in it; open it in a spreadsheet program and save it as .xlsx")
	}
	size := func(t Table) int { return len(t.Rows) * tableWidth(t) }
	largest := 0
	for i, t := range tables {
		if len(t.Rows) > MaxRows { // Each page was within the limit, but joined pages may not be.
			return nil, tooManyRows()
		}
		if size(t) > size(tables[largest]) {
			largest = i
		}
		tables[i].Name = "Table " + strconv.Itoa(i+1)
	}
	tables[largest].Name = name
	return tables, nil
}

// joinContinuedTables puts together the tables that a report has cut into printed pages. Each element of pages is one HTML
// table. A page continues an earlier table if it has the same first row. It continues the last table if it has a similar
// width and starts with data instead of headings. Every page must have a row with cells. Repeated headings stay in the
// table, for its reader to skip.
func joinContinuedTables(pages []Table) (tables []Table) {
	byHeadings := map[string]int{} // indexes into tables
	last := -1                     // the table that got the previous page
	for _, page := range pages {
		firstRow := page.Rows[slices.IndexFunc(page.Rows, hasCells)]
		var headings strings.Builder
		for _, cell := range firstRow {
			headings.WriteString(cell.Text + "\x00")
		}
		startsWithData := slices.ContainsFunc(firstRow, func(c Cell) bool { return isFilled(c) && looksNumeric(c) })
		earlier, sameHeadings := byHeadings[headings.String()]
		switch {
		case sameHeadings:
			last = earlier
			appendPage(&tables[last], page)
		case last >= 0 && startsWithData && hasSimilarWidth(page, tables[last]):
			appendPage(&tables[last], page)
		default:
			last = len(tables)
			byHeadings[headings.String()] = last
			tables = append(tables, page)
		}
	}
	return tables
}

// hasSimilarWidth reports whether a page is no wider than a table, and more than half as wide.
func hasSimilarWidth(page, table Table) bool {
	return tableWidth(page) <= tableWidth(table) && 2*tableWidth(page) > tableWidth(table)
}

// appendPage adds a page's rows to a table. It also adds up the hidden rows of the two, and keeps the position of the first.
func appendPage(table *Table, page Table) {
	hidden := &table.Reading.HiddenRows
	hiddenOnPage := page.Reading.HiddenRows
	if hidden.Count == 0 && hiddenOnPage.Count > 0 {
		hidden.Row = len(table.Rows) + hiddenOnPage.Row
		hidden.Column = -1
	}
	hidden.Count += hiddenOnPage.Count
	table.Rows = append(table.Rows, page.Rows...)
}

// tableWidth returns the length of the longest of a table's first rows, among which are its headings.
func tableWidth(t Table) (width int) {
	const sampleRows = 20
	for _, row := range t.Rows[:min(len(t.Rows), sampleRows)] {
		width = max(width, len(row))
	}
	return width
}

// An htmlReader collects the tables of a web page, which may be nested.
type htmlReader struct {
	*cellBudget
	name       string
	open       []*htmlTable // the tables that have not ended, the innermost last
	closed     []Table      // the tables that have ended and have cells
	tableCount int
}

// readTokens reads the page to its end. A table that is still open there means that the file is cut short.
func (r *htmlReader) readTokens(tokens *html.Tokenizer) error {
	inCode := false // inside a script or a style sheet
	for {
		kind := tokens.Next()
		switch kind {
		case html.ErrorToken: // The tokenizer reads from memory, so its only error is the end of the text.
			if len(r.open) > 0 {
				return charset.ErrCutShort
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
			for hasAttributes {
				var key, value []byte
				key, value, hasAttributes = tokens.TagAttr()
				attrs.set(key, value)
			}
			if err := r.handleTag(string(name), isStart, attrs); err != nil {
				return err
			}
		}
	}
}

// handleTag opens and closes tables, and passes any other tag to the innermost open table. The end of the body or of the
// document closes all the tables that are still open. name is the tag's name in lower case, and isStart is false for an end
// tag.
func (r *htmlReader) handleTag(name string, isStart bool, attrs htmlAttributes) error {
	switch {
	case name == "table" && isStart:
		r.tableCount++
		if r.tableCount > maxItems || len(r.open) == xmlscan.MaxDepth {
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

// closeTables ends the innermost tables until only keepOpen are left open.
func (r *htmlReader) closeTables(keepOpen int) error {
	for len(r.open) > keepOpen {
		innermost := r.open[len(r.open)-1]
		if err := innermost.endRow(); err != nil {
			return err
		}
		table := innermost.finish()
		if slices.ContainsFunc(table.Rows, hasCells) {
			r.closed = append(r.closed, table)
		}
		r.open = r.open[:len(r.open)-1]
	}
	return nil
}

func hasCells(row []Cell) bool { return len(row) > 0 }
