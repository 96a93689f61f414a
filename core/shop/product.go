package shop

// A Product is made by its steps. It has at least one, and the stock after the last is finished goods.
type Product struct {
	Shipped Quantity // with periods, to the lines that are closed or delivered, and so left out

	Name   string
	Steps  []Step
	MaxLot Quantity // the most that one work order delivers; zero for no limit
}

// A Material is a component that is bought.
type Material struct {
	Name     string
	LeadTime Time
	HasLead  bool // the workbook gives its lead time
	Stock    Quantity
	Receipts []Receipt
}

// A Receipt is stock that is on its way. A list of receipts is sorted by time.
type Receipt struct {
	Quantity Quantity
	At       Time
}

// An Item is a product or a material, by its index.
type Item struct {
	Index  int
	Bought bool
}

// ItemName is that of the product or material.
func (p *Problem) ItemName(item Item) string {
	if item.Bought {
		return p.Materials[item.Index].Name
	}
	return p.Products[item.Index].Name
}

// A Component is what each piece that is started at a step uses up. No product is its own component, at any depth.
type Component struct {
	Item
	Quantity Quantity
}

// A Step is one stage of a routing. It is done on one of its options.
type Step struct {
	Number      int      // as the workbook has it
	Name        string   // the workbook's column Operation
	Options     []Option // those on one machine differ in tool or crew
	Stock       Quantity // on hand after this step
	StockChange Quantity // with periods, what the reported work has added to that stock, or taken from it
	Receipts    []Receipt
	Components  []Component

	After    []int    // indexes of the earlier steps that it follows; nil for the one before, and empty for none
	Wait     Time     // the wall-clock time after it before the pieces can go on
	Transfer Quantity // the good pieces that are handed on together; zero for the whole lot
	Yield    Quantity // the good part of each piece started; zero for all of it
}

// Predecessors lists the indexes of the steps that a step follows: those in its After or, if that is nil, the step before it.
func (p *Product) Predecessors(step int) []int {
	if after := p.Steps[step].After; after != nil || step == 0 {
		return after
	}
	return []int{step - 1}
}

// An Option is one way to do a step: a row of the routing.
type Option struct {
	Machine   int
	Time      Time     // for one piece, unless Per, Cycle, PerLot or the machine's Capacity says otherwise
	Per       Quantity // Time is for so many pieces; never with Periods
	Cycle     Quantity // Time is for a cycle of up to so many pieces
	PerLot    bool     // Time is for the whole lot
	Setup     Time
	MinLot    Quantity
	Size      Quantity // the room that a piece takes in a batch; zero stands for one
	Family    Family
	Tool      ToolID
	Resources []Resource // any crews, skills and further tools that the row names; one unit of each is needed throughout
}

// OptionOn finds the step's first option on a machine.
func (s *Step) OptionOn(machine int) (Option, bool) {
	if o := s.Alternative(machine, 0); o != nil {
		return *o, true
	}
	return Option{}, false
}

// Alternative is the step's option number n among those on a machine, counted from 0, or nil if there is none.
func (s *Step) Alternative(machine, n int) *Option {
	for i := range s.Options {
		if s.Options[i].Machine != machine {
			continue
		}
		if n == 0 {
			return &s.Options[i]
		}
		n--
	}
	return nil
}

// Skipped reports whether the step can be done in no time, and so waits for no machine. Its components, Wait and Yield still count.
func (s *Step) Skipped() bool {
	for i := range s.Options {
		if o := &s.Options[i]; o.Time == 0 && o.Setup == 0 {
			return true
		}
	}
	return false
}
