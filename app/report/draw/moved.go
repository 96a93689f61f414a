package draw

import (
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/chart/heatmap"
	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/app/report/chart/printchart"
	"prazo/internal/app/report/chart/progresschart"
	"prazo/internal/app/report/chart/stockchart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/shop/spoken"
)

const ScrollbarWidth = chart.ScrollbarWidth
const ByLateness = ganttchart.ByLateness
const ByOrder = ganttchart.ByOrder
const ByProduct = ganttchart.ByProduct
const ByTool = ganttchart.ByTool
const Compact = ganttchart.Compact
const OneDay = ganttchart.OneDay
const OneWeek = ganttchart.OneWeek
const Regular = ganttchart.Regular
const Tall = ganttchart.Tall
const Whole = ganttchart.Whole
const NameColumn = heatmap.NameColumn

type Box = chart.Box
type Font = chart.Font
type Label = chart.Label
type Palette = chart.Palette
type Picture = chart.Picture
type Rect = chart.Rect
type Ruler = chart.Ruler
type Tip = chart.Tip
type Colouring = ganttchart.Colouring
type Drag = ganttchart.Drag
type Frame = ganttchart.Frame
type Gantt = ganttchart.Gantt
type Move = ganttchart.Move
type Outlook = ganttchart.Outlook
type Overview = ganttchart.Overview
type Reach = ganttchart.Reach
type RowHeight = ganttchart.RowHeight
type Spot = ganttchart.Spot
type View = ganttchart.View
type Capacity = heatmap.Capacity
type HeatFrame = heatmap.HeatFrame
type HeatSpot = heatmap.HeatSpot
type HeatView = heatmap.HeatView
type Curve = progresschart.Curve
type Progress = progresschart.Progress
type Stock = stockchart.Stock

var Dark = chart.Dark
var Light = chart.Light
var Mix = chart.Mix
var NewGantt = ganttchart.NewGantt
var OnOneAxis = ganttchart.OnOneAxis
var NewCapacity = heatmap.NewCapacity
var DemandMet = planfacts.DemandMet
var IsUrgent = planfacts.IsUrgent
var OnlyComponents = planfacts.OnlyComponents
var OrdersOf = planfacts.OrdersOf
var SetupCount = planfacts.SetupCount
var Waiting = planfacts.Waiting
var PrintLoad = printchart.PrintLoad
var PrintRemedies = printchart.PrintRemedies
var CurveColour = progresschart.CurveColour
var Length = spoken.Elapsed
var Work = spoken.Work
var NewStocks = stockchart.NewStocks
var OnlyStocks = stockchart.OnlyStocks
var GainedShare = wording.GainedShare
var HowMoved = wording.HowMoved
var LeadTime = wording.LeadTime
var Percent = wording.Percent
var Punctuality = wording.Punctuality
var SayWhole = wording.SayWhole
var Seconds = wording.Seconds
var ShortDue = wording.ShortDue
var ShortPoint = wording.ShortPoint
var StepOn = wording.StepOn
var UnitName = wording.UnitName
var ValueChange = wording.ValueChange
var ValueName = wording.ValueName
