package chart

// A Rect is a rectangle. Its coordinates are in points from the top left corner of the picture.
type Rect struct{ Left, Top, Right, Bottom float32 }

// Width is negative if Right is less than Left.
func (r Rect) Width() float32 { return r.Right - r.Left }

// Height is negative if Bottom is less than Top.
func (r Rect) Height() float32 { return r.Bottom - r.Top }

// Contains reports whether a point lies in r. The right and bottom edges are outside.
func (r Rect) Contains(x, y float32) bool {
	return r.Left <= x && x < r.Right && r.Top <= y && y < r.Bottom
}

// MiddleX is halfway between the left and right edges.
func (r Rect) MiddleX() float32 { return (r.Left + r.Right) / 2 }

// MiddleY is halfway between the top and bottom edges.
func (r Rect) MiddleY() float32 { return (r.Top + r.Bottom) / 2 }

// Intersect returns the part of r that lies in other. If there is none, the result's width or height is zero or negative.
func (r Rect) Intersect(other Rect) Rect {
	return Rect{
		Left:   max(r.Left, other.Left),
		Top:    max(r.Top, other.Top),
		Right:  min(r.Right, other.Right),
		Bottom: min(r.Bottom, other.Bottom),
	}
}

// Inset moves the sides inwards by x, and the top and bottom by y. Negative values make the rectangle larger.
func (r Rect) Inset(x, y float32) Rect {
	return Rect{Left: r.Left + x, Top: r.Top + y, Right: r.Right - x, Bottom: r.Bottom - y}
}

// WithX returns r with other left and right edges.
func (r Rect) WithX(left, right float32) Rect {
	return Rect{Left: left, Top: r.Top, Right: right, Bottom: r.Bottom}
}

// WithY returns r with other top and bottom edges.
func (r Rect) WithY(top, bottom float32) Rect {
	return Rect{Left: r.Left, Top: top, Right: r.Right, Bottom: bottom}
}

// Trunc drops the fraction of a length or a coordinate. An edge that lies on a whole point is drawn sharply.
func Trunc(points float32) float32 { return float32(int(points)) }
