package export

import (
	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/overview"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// lateOrders has a page of them, unless the first page has named them all.
func (d printout) lateOrders(late []overview.LateOrder, named int) {
	if len(late) == named {
		return
	}
	const mostRows = 24
	shown := min(len(late), mostRows)
	d.Section(i18n.Say("Late orders, the latest first"), float32(shown+1)*rowHeightOnPaper)
	d.lateTable(late[:shown])
	d.andMore(len(late) - shown)
}

func (d printout) lateTable(late []overview.LateOrder) {
	s := d.p.Settings
	d.Table(len(late),
		strong(wordColumn(i18n.Say("Order"), func(row int) string { return late[row].Name })),
		wordColumn(i18n.Say("Customer"), func(row int) string { return late[row].Customer }),
		wordColumn(i18n.Say("Product"), func(row int) string {
			products := late[row].Products
			if len(products) > 1 {
				return i18n.Say("{1} and {2} more", products[0], i18n.Count(len(products)-1)).String()
			}
			return products.String()
		}),
		d.dueColumn(func(row int) plan.Delivery { return late[row].Delivery }),
		wordColumn(i18n.Say("Finish"), func(row int) string {
			if late[row].Unmade > 0 {
				return i18n.Say("Not all made").String()
			}
			return draw.ShortPoint(s, late[row].Finish).String()
		}),
		paper.Column{Head: i18n.Say("Late by"), Cell: func(row int) paper.Cell {
			if late[row].Unmade > 0 {
				return paper.Cell{}
			}
			return paper.Cell{Text: draw.Length(s, late[row].Lateness).String(), Alarming: true}
		}},
		wordColumn(i18n.Say("Main reason"), func(row int) string { return late[row].Reason.String() }))
}

func (d printout) dueColumn(of func(row int) plan.Delivery) paper.Column {
	return wordColumn(i18n.Say("Due"), func(row int) string {
		if !of(row).HasDue() {
			return ""
		}
		return draw.ShortDue(d.p.Settings, of(row).Due).String()
	})
}
