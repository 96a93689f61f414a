package export

import (
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/excel"
	"prazo/internal/app/report/planjson"
)

type Lasting = excel.Lasting
type JSONPurchase = planjson.Purchase
type JSONChanges = planjson.ChangeCounts

var ReportSheets = excel.ReportSheets
var JSONUnit = planjson.UnitName
var PurchaseOf = planjson.PurchaseOf
var ComparisonJSON = planjson.WriteComparison
var SayTally = content.SayChangeCounts
var SayPromises = content.SayFinishChanges
var Promises = content.SortedFinishChanges
var Standing = content.FinishStatus
var SayShift = content.SayShift
var SayPurchases = content.SayPurchases
