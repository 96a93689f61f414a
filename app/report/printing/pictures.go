package printing

import "prazo/internal/app/report/chart"

// PictureForRest returns an empty picture that would fill the rest of the page, or of the block.
func (d *Document) PictureForRest() *chart.Picture {
	return pictureToFill(d.area.Width(), d.area.Bottom-d.y)
}

// PictureBelowHeading returns an empty picture that would fill the rest of the page, or of the block, after a Heading.
func (d *Document) PictureBelowHeading() *chart.Picture {
	return pictureToFill(d.area.Width(), d.area.Bottom-d.y-HeadingHeight)
}

// PictureForPage returns an empty picture that would fill a whole page below a section's heading. A page must have been started,
// since the present page shows how much room the banner takes.
func (d *Document) PictureForPage() *chart.Picture {
	return NewPicture(contentWidth/pictureScale, (contentBottom-d.area.Top-sectionHeadingHeight)/pictureScale)
}

// pictureToFill returns an empty picture that has some size on the page once it is scaled down.
func pictureToFill(width, height float32) *chart.Picture {
	return NewPicture(width/pictureScale, height/pictureScale)
}

// Picture adds a picture, as vector shapes and text. The picture should have been made to fit the width of the area.
func (d *Document) Picture(p *chart.Picture) {
	d.breakPageIfNeeded(p.Height * pictureScale)
	pageX := func(x float32) float32 { return d.area.Left + x*pictureScale }
	pageY := func(y float32) float32 { return d.y + y*pictureScale }
	for _, box := range p.Boxes {
		r := chart.Rect{Left: pageX(box.Left), Top: pageY(box.Top), Right: pageX(box.Right), Bottom: pageY(box.Bottom)}
		if box.Hatched {
			d.hatch(r, box.Colour)
		} else {
			d.fill(r, box.Colour)
		}
	}
	for _, label := range p.Labels {
		label.Font.Size *= pictureScale
		d.drawText(pageX(label.Left), pageY(label.Middle), label.Text, label.Font, label.Colour)
	}
	d.y += p.Height*pictureScale + gap
}
