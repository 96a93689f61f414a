package workbook

import (
	"prazo/internal/app/update/orderdiff"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/scenariosheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/tablewriter"
	"prazo/internal/importers/versions"
)

const Any = schema.Any
const Both = byname.Plus

var Carry = byname.Relocate

const Choice = schema.Choice

type ColumnSpec = schema.ColumnSpec
type Earlier = byname.Earlier

var Heading = schema.Heading
var IsPlan = schema.IsPlan
var IsTable = schema.IsTable

const Keywords = versions.Keywords

type Kind = schema.Kind

var Local = schema.Localize
var LocalChoice = schema.LocalChoice

const Name = schema.Name

type NamedLot = byname.Lot
type NamedPlace = byname.CrewUnit
type Namer = byname.Namer

var NewNamer = byname.NewNamer

type OrderChange = orderdiff.Change

var Original = byname.Original
var PackScenarios = scenariosheet.Pack

type Past = byname.Past

var PastOf = byname.PastOf
var PlanTable = plansheet.Table
var ReadPlan = plansheet.Read
var Resolve = byname.Resolve
var RevisedPlanTable = plansheet.RevisedTable

type Scenario = scenariosheet.Scenario

var Schema = schema.Tables
var Settings = schema.Settings

const Share = schema.Share

var Slack = byname.Slack
var Stamped = versions.Stamped

type TableSpec = schema.TableSpec

var Tables = tablewriter.Tables

type Term = schema.Term

const Weekdays = schema.Weekdays
