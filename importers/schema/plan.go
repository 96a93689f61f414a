package schema

// PlanColumns are the columns of the Plan sheet. Method and the format version are filled in on its first row only.
var PlanColumns = []ColumnSpec{
	{Name: "Order", Required: true}, {Name: "Line"}, {Name: "Product", Required: true}, {Name: "Step", Required: true},
	{Name: "Machine", Required: true}, {Name: "Quantity", Required: true},
	{Name: "Setup start", Required: true, Kind: Duration}, {Name: "Start", Required: true, Kind: Duration},
	{Name: "End", Required: true, Kind: Duration}, {Name: "Method"}, {Name: FormatColumn},
	{Name: "Work order"}, {Name: "Tool"}, {Name: "Crew"}, {Name: "Alternative"},
}

// RevisionColumns follow the PlanColumns of a plan that continues an earlier one. The first release ignores them. A row has
// its lot's earlier values if they differ, and an order's first row has the order's earlier finish. Changes and Stock count
// are on the first row only.
var RevisionColumns = []ColumnSpec{
	{Name: "New lot", Choices: YesNo}, {Name: "Earlier machine"}, {Name: "Earlier quantity"}, {Name: "Earlier setup start", Kind: Duration},
	{Name: "Earlier end", Kind: Duration}, {Name: "Earlier finish", Kind: Duration}, {Name: "Changes"}, {Name: "Stock count"},
}
