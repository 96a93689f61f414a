package look

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A Panel puts a colour of the theme behind its content.
type Panel struct {
	widget.BaseWidget
	Fill, Edge fyne.ThemeColorName // Edge is empty for a square panel with no border
	content    fyne.CanvasObject
}

// NewPanel returns a panel in the colour of paper, with a rounded border.
func NewPanel(content fyne.CanvasObject) *Panel {
	p := NewFlatPanel(Paper, content)
	p.Edge = Separator
	return p
}

// NewFlatPanel returns a panel of one colour, with no border.
func NewFlatPanel(fill fyne.ThemeColorName, content fyne.CanvasObject) *Panel {
	p := &Panel{Fill: fill, content: content}
	p.ExtendBaseWidget(p)
	return p
}

// CreateRenderer implements fyne.Widget.
func (p *Panel) CreateRenderer() fyne.WidgetRenderer {
	background := &canvas.Rectangle{}
	r := &panelRenderer{
		WidgetRenderer: widget.NewSimpleRenderer(container.NewStack(background, p.content)),
		panel:          p,
		background:     background,
	}
	r.applyColours()
	return r
}

type panelRenderer struct {
	fyne.WidgetRenderer
	panel      *Panel
	background *canvas.Rectangle
}

func (r *panelRenderer) applyColours() {
	r.background.FillColor = theme.Color(r.panel.Fill)
	if r.panel.Edge != "" {
		r.background.StrokeColor = theme.Color(r.panel.Edge)
		r.background.StrokeWidth = 1
		r.background.CornerRadius = 8
	}
}

func (r *panelRenderer) Refresh() {
	r.applyColours()
	r.WidgetRenderer.Refresh()
}

// A Card is a panel that works as a button, by pointer or keyboard.
type Card struct {
	Panel
	OnTapped func()
	marked   bool // the card is the chosen one, and stays highlighted
}

// NewCard returns a card, which is highlighted while it has the pointer or the focus.
func NewCard(content fyne.CanvasObject, tapped func()) *Card {
	c := &Card{Panel: Panel{Fill: Paper, Edge: Separator, content: content}, OnTapped: tapped}
	c.ExtendBaseWidget(c)
	return c
}

// Mark keeps the card highlighted as the chosen one, or ends that.
func (c *Card) Mark(marked bool) {
	if marked != c.marked {
		c.marked = marked
		c.setColours(Paper, Separator)
	}
}

// setColours redraws the card in these colours. A marked card gets the colours of the chosen one instead.
func (c *Card) setColours(fill, edge fyne.ThemeColorName) {
	if c.marked {
		fill, edge = Highlight, Accent
	}
	c.Fill, c.Edge = fill, edge
	c.Refresh()
}

// The methods of fyne.Tappable, fyne.Focusable, desktop.Hoverable and desktop.Cursorable.

func (c *Card) Tapped(*fyne.PointEvent) {
	c.MouseOut() // the tap may hide the card, which would then never be told that the pointer has left
	c.OnTapped()
}
func (c *Card) MouseIn(*desktop.MouseEvent)    { c.setColours(Highlight, Separator) }
func (c *Card) MouseMoved(*desktop.MouseEvent) {}
func (c *Card) MouseOut()                      { c.setColours(Paper, Separator) }
func (c *Card) Cursor() desktop.Cursor         { return desktop.PointerCursor }
func (c *Card) FocusGained()                   { c.MouseIn(nil) }
func (c *Card) FocusLost()                     { c.MouseOut() }
func (c *Card) TypedRune(rune)                 {}
func (c *Card) TypedKey(e *fyne.KeyEvent)      { PassOnEscape(c, e, c.tapOnKey) }

func (c *Card) tapOnKey(e *fyne.KeyEvent) {
	if e.Name == fyne.KeySpace || e.Name == fyne.KeyReturn {
		c.Tapped(nil)
	}
}

// Pad adds a margin of x at the sides of content, and of y above and below it.
func Pad(x, y float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(y, y, x, x), content)
}

// Column stacks objects with a gap between them.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedVBoxLayout(gap), objects...)
}

// Row lines objects up with a gap between them.
func Row(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedHBoxLayout(gap), objects...)
}

// AtLeast gives content a minimum width and height.
func AtLeast(width, height float32, content fyne.CanvasObject) *fyne.Container {
	strut := &canvas.Rectangle{}
	strut.SetMinSize(fyne.NewSize(width, height))
	return container.NewStack(strut, content)
}

// ShowIf shows or hides an object.
func ShowIf(shown bool, o fyne.CanvasObject) {
	if shown && !o.Visible() {
		o.Show()
	} else if !shown && o.Visible() {
		o.Hide()
	}
}

// EnableIf enables or disables widgets.
func EnableIf(enabled bool, widgets ...fyne.Disableable) {
	for _, w := range widgets {
		if enabled && w.Disabled() {
			w.Enable()
		} else if !enabled && !w.Disabled() {
			w.Disable()
		}
	}
}

// Sidebar puts a list of a fixed width to the left of the content.
func Sidebar(width float32, list, content fyne.CanvasObject) *fyne.Container {
	return container.NewBorder(nil, nil, Row(0, AtLeast(width, 0, Pad(4, 4, list)), widget.NewSeparator()), nil, content)
}
