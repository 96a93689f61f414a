package sheet

import (
	"slices"
	"strings"
	"testing"
)

// encodedCSV makes a CSV file in an encoding, with a row for each of the comma-separated names.
func encodedCSV(t testing.TB, encoding, names string) []byte {
	e, err := EncodingNamed(encoding)
	if err != nil {
		t.Fatal(err)
	}
	data, err := e.Codec.NewEncoder().String("Order|Machine\nW|" + strings.ReplaceAll(names, ", ", "\nW|"))
	if err != nil {
		t.Fatal(names, err)
	}
	return []byte(data)
}

var foreignNames = [][2]string{
	{"windows-1251", "Токарный, Фрезер"}, {"windows-1251", "Пресс 1"}, {"cp866", "Токарный, Фрезер"}, {"windows-1253", "Τόρνος, Φρέζα"},
	{"gbk", "车床, 铣床"}, {"gbk", "车床"}, {"big5", "車床, 銑床, 鑽孔機"}, {"shift_jis", "旋盤, ポンプ, フライス盤"}, {"euc-kr", "선반, 밀링"},
	{"windows-1250", "Piła, Łożysko, Wał"}, {"windows-1250", "Fréza, Vrtačka, Hřídel"}, {"windows-1250", "Hegesztő, Maró, Esztergagép"},
	{"windows-1250", "Maşină, Presă"}, {"cp852", "Piła, Łożysko, Wał"}, {"iso-8859-2", "Frézka, Lisovňa, Šroub, Nůž"},
	{"cp850", "Peça, Fundição, Pistão"}, {"cp850", "Fräse, Säge, Öse"}, {"macintosh", "Peça, Fundição, Máquina"},
	{"windows-1254", "Kalıp, Taşlama"}, {"windows-1257", "Staklės, Pjūklas, Gręžimas"}, {"windows-874", "เครื่องกลึง, เครื่องกัด"},
	{"windows-1256", "مخرطة, منشار"}, {"windows-1255", "מחרטה, מסור"},
}

func TestOtherEncodingsAreDetectedAndOffered(t *testing.T) {
	for _, c := range foreignNames {
		encoding, names := c[0], c[1]
		data := encodedCSV(t, encoding, names)
		table, _ := ReadCSV("T", data)
		previews := table.Reading.Previews
		at := slices.IndexFunc(previews, func(p Preview) bool { return p.Encoding == encoding })
		if !table.Reading.Ambiguous || at < 0 || !strings.Contains(names, strings.Split(previews[at].Names, ", ")[0]) {
			t.Errorf("%s in %s: %+v", names, encoding, table.Reading.Detection)
		}
		tables, err := Read("T", data, encoding, allSheets)
		if want := "Order|Machine/W|" + strings.ReplaceAll(names, ", ", "/W|"); err != nil || formatTable(&tables[0]) != want || tables[0].Reading.Ambiguous {
			t.Errorf("%s in %s: got %s, %v", names, encoding, formatTables(tables), err)
		}
	}
}

func TestWesternTextRaisesNoQuestion(t *testing.T) {
	const names = "Peça, Fundição, OPERAÇÕES, Pistão, Máquina nº 2, NºOrdem, 1ª via, Três, Avô, Às, Maçã, Põe, Impressões, OPERAçãO, Inspeçõ, " +
		"Größe, Füße, Fräse, ÖL, Übermaß, Stück, Maß, äöü, Pièce, Créée, Cœur, Fraiseuse n°2, Contrôle, Où, Bâti, Maître, Chèque, Règlement, Après, " +
		"Problème, Matières, Mètre, Sèche, Noël, L’atelier, À faire, 2ème, Ñandú, Diseño, Cigüeña, ¿Qué?, ¡Sí!, Año, Piñón, Città, Caffè, Più, " +
		"Søren, Skæring, Håndtag, Škoda, Ø20, Tubo ø12, Øext, 5 m³, m³/h, mm², 20 µm, 90°C, ½ pol, 10×20, 5 €, £5, “Big”, „Groß“, A – B, Marca®, d´água, a\u00a0b"
	for _, text := range append(strings.Split(names, ", "), names, names+", Wa³, Prèparation") {
		if table, err := ReadCSV("T", encodedCSV(t, Western, text)); err != nil || table.Reading.Ambiguous || table.Reading.Encoding != Western {
			t.Errorf("%s: %v, %+v", text, err, table.Reading.Detection)
		}
	}
}

func TestUnicodeIgnoresTheGivenEncoding(t *testing.T) {
	for _, text := range []string{"Фрезер", utf16Of("\ufeffФрезер", false), "Фрезер\n\xd0"} {
		if tables, err := Read("T", []byte(text), "gbk", allSheets); err != nil || tables[0].At(0, 0).Text != "Фрезер" {
			t.Errorf("%q: %v, %v", text, tables, err)
		}
	}
}
