// Package ganttchart draws a plan as a Gantt chart, and works out what the pointer and the keys do to it. It knows no window.
//
// A [Gantt] is a plan sorted into rows of bars. Filtering, listing by order and collapsing groups make copies with other rows.
// A [View] is how the user is looking at the chart: its zoom, scrolling, colours and selection.
// A [Frame] lays a Gantt out for one View and one picture. It draws the chart, finds what is at a point, and changes the View.
//
// A path is a set of lots that are coloured and highlighted together. It is an order or, in a problem with periods, where
// lots belong to no order, a product. paths.go chooses between the two once, and the other files work with paths.
//
// Throughout the package a lot is an index into the plan's lots.
package ganttchart
