package export

import (
	"io"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (r outcome) png(w io.Writer) error {
	p, err := r.poster()
	if err != nil {
		return err
	}
	return paper.PNG(w, p, r.lacking)
}

func (r outcome) svg(w io.Writer) error {
	p, err := r.poster()
	if err != nil {
		return err
	}
	return paper.SVG(w, p)
}

// poster is the Gantt in one picture, as wide as its bars need to be read.
// Where no width would do, it has the first weeks and says so, unless dates were asked for.
func (r outcome) poster() (*draw.Picture, error) {
	const narrowest, widest, roomyBar = 1400, 5000, 1.6 * legibleBar
	c := r.printedGantt()
	if r.only != nil && len(c.lots) == 0 {
		return nil, r.nothingLeft()
	}
	if r.Colouring != nil {
		c.colouring = *r.Colouring
	}
	g := c.all()
	p := paper.Blank(widest, 0)
	notes := []i18n.Phrase{r.extent()}
	if r.only != nil {
		notes = append(notes, r.sayNarrowed())
	}
	if stretches := c.stretches(p); stretches != nil && !c.hasDates() {
		g = c.of(stretches[0])
		if len(stretches) > 1 {
			notes = append(notes, c.sayCut(stretches[0].To))
		}
	}
	p.Width = float32(int(max(narrowest, widest*min(1, roomyBar/g.TypicalBar(p)))))
	g.Poster(p, c.colouring, r.title(i18n.Say("Production plan")), notes)
	return p, nil
}

func (r outcome) sayCut(at shop.Time) i18n.Phrase {
	return i18n.Say("So that its bars can be read, the chart ends with {1}. Export other dates to see the rest.", draw.ShortDue(r.p.Settings, at))
}

// title adds the name of the work, if it has one.
func (r outcome) title(what i18n.Phrase) i18n.Phrase {
	if r.Name == "" {
		return what
	}
	return i18n.Say("{1}: {2}", what, i18n.Name(r.Name))
}

// extent says what the file covers.
func (r outcome) extent() i18n.Phrase {
	s, lots := r.p.Settings, i18n.Count(len(r.keptLots()))
	orders := countKept(len(r.p.Orders), r.only.Order)
	machines := countKept(len(r.p.Machines), r.only.Machine)
	if span := r.only.Within(r.Plan.Remaining(r.p)); s.Dated() && span.Length() > 0 {
		return i18n.Say("From {1} to {2} · Orders: {3} · Lots: {4} · Machines: {5}", s.SayPoint(span.From), s.SayPoint(span.To), orders, lots, machines)
	}
	return i18n.Say("Orders: {1} · Lots: {2} · Machines: {3}", orders, lots, machines)
}

func countKept(all int, kept func(int) bool) (count i18n.Count) {
	for i := range all {
		if kept(i) {
			count++
		}
	}
	return count
}
