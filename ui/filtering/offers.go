package filtering

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

const mostOffers, offerHeight, offerWidth, offerMargin = 8, 26, 320, 4

// offers are the names that the search could mean.
type offers struct {
	widget.BaseWidget
	terms   []offer
	marked  int
	hovered bool
	rows    *fyne.Container
	picked  func(offer)
}

// An offer is a term, or the list of its late orders.
type offer struct {
	filter.Term
	late bool
}

func newOffers(picked func(offer)) *offers {
	o := &offers{rows: look.Column(0), picked: picked}
	o.ExtendBaseWidget(o)
	o.Hide()
	return o
}

// CreateRenderer implements fyne.Widget.
func (o *offers) CreateRenderer() fyne.WidgetRenderer {
	panel := look.NewPanel(look.Pad(offerMargin, offerMargin, o.rows))
	panel.Edge = look.Muted
	return widget.NewSimpleRenderer(panel)
}

func (o *offers) list(terms []offer) {
	o.terms, o.hovered = terms, false
	o.mark(0)
	o.Resize(fyne.NewSize(offerWidth, float32(max(1, len(o.terms))*offerHeight+2*offerMargin)))
}

func (o *offers) mark(i int) {
	o.marked, o.rows.Objects = max(0, min(i, len(o.terms)-1)), nil
	add := func(fill fyne.ThemeColorName, row fyne.CanvasObject) {
		o.rows.Objects = append(o.rows.Objects, look.AtLeast(0, offerHeight, look.NewBand(fill, look.Pad(8, 0, row))))
	}
	for i, t := range o.terms {
		fill, font := look.Paper, look.Body
		if i == o.marked {
			fill, font = look.Raised, look.Strong
		}
		var name i18n.Value = i18n.Name(t.Name)
		if t.late {
			name = i18n.Say("Late orders of {1}", name)
		}
		add(fill, container.NewBorder(nil, nil, nil, look.NewText(t.Kind.Say(), look.Caption, look.Muted).Whole(), look.NewText(name, font, look.Ink)))
	}
	if len(o.terms) == 0 {
		add(look.Paper, look.NewText(i18n.Say("Nothing has such a name"), look.Body, look.Muted))
	}
	o.rows.Refresh()
}

func (o *offers) take() {
	if o.Visible() && len(o.terms) > 0 {
		o.picked(o.terms[o.marked])
	}
}

func (o *offers) markAt(at fyne.Position) {
	if i := int(at.Y-offerMargin) / offerHeight; i != o.marked {
		o.mark(i)
	}
}

// The methods of fyne.Tappable and desktop.Hoverable.

func (o *offers) Tapped(e *fyne.PointEvent)        { o.markAt(e.Position); o.take(); o.Hide() }
func (o *offers) MouseIn(e *desktop.MouseEvent)    { o.MouseMoved(e) }
func (o *offers) MouseMoved(e *desktop.MouseEvent) { o.hovered = true; o.markAt(e.Position) }
func (o *offers) MouseOut()                        { o.hovered = false }
