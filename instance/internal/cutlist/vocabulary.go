package cutlist

import (
	"slices"
	"strings"
)

// role is what a column means.
type role uint8

const (
	unknown role = iota
	length
	width
	height
	depth
	thickness
	diameter
	quantity
	cost
	value
	name
	class
	color
	material
	grade
	section
	kind
	rotate
	oriented
	grain
	enabled
	disabled
	unit
	trim
	trimLeft
	trimRight
	trimBottom
	trimTop
	kerf
	defects
	together
	apart
	// Only boxes have a weight and may be upright, and only their bins have a payload.
	weight
	payload
	upright
	// resource is one beyond the size. No heading says so by itself.
	resource
	serial
	// unsupported changes the job in a way that the library does not know.
	unsupported
	roleCount
)

// vocabulary has the headings of each role, without accents and spaces. The lines are English,
// Portuguese, Spanish, French, German and Italian, and then what programs write. The first word is
// the role's name. One with a question mark counts only if no other column has the role.
var vocabulary = [roleCount][]string{
	length: {
		"length len lgth l capacity itemsize size?",
		"comprimento comp compr tamanho?",
		"longitud largo tamano? medida?",
		"longueur long lg taille?",
		"lange laenge grosse? groesse?",
		"lunghezza lungh lung misura?",
	},
	width:     {"width w wide", "largura", "ancho anchura", "largeur larg", "breite b?", "larghezza largh base?"},
	height:    {"height h", "altura alt", "alto", "hauteur haut", "hohe hoehe", "altezza"},
	depth:     {"depth d?", "profundidade prof", "profundidad fondo", "profondeur", "tiefe", "profondita"},
	thickness: {"thickness thick thk t?", "espessura esp", "espesor grosor grueso", "epaisseur ep", "dicke starke staerke", "spessore sp"},
	diameter:  {"diameter dia diam ø", "diametro bitola", "diametro", "diametre", "durchmesser", "diametro"},
	quantity: {
		"quantity qty count demand copies qnty quant qnt pieces? pcs? amount? noofpieces numberofpieces noofparts numberofparts nooff",
		"quantidade qtd qtde qtdade pecas?",
		"cantidad cant ctd piezas? uds?",
		"quantite qte nb nbre",
		"anzahl anz menge stuckzahl stueckzahl stuck? stueck? stk? stck?",
		"quantita qta pezzi? pz?",
	},
	cost: {
		"cost price unitprice unitcost priceeach costeach",
		"custo preco precounitario",
		"costo coste precio preciounitario",
		"cout prix prixunitaire",
		"kosten preis einzelpreis stuckpreis",
		"costo prezzo prezzounitario",
	},
	value: {"value profit", "valor lucro", "valor beneficio", "valeur", "wert gewinn", "valore profitto"},
	name: {
		"name label names part? item? piece? description? mark? designation?",
		"nome etiqueta peca? descricao? designacao?",
		"nombre? pieza? descripcion? denominacion?", //nolint:misspell // Spanish
		"nom libelle repere?",
		"bezeichnung benennung teil? bauteil? beschreibung?",
		"nome etichetta pezzo? descrizione? denominazione?",
	},
	class: {"class", "classe", "clase", "classe", "klasse", "classe"},
	color: {"color colour finish? decor?", "cor", "color", "couleur", "farbe dekor?", "colore"},
	material: {
		"material materials materialname species mat",
		"material nomedomaterial madeira?",
		"material nombredelmaterial madera?",
		"materiau matiere nomdelamatiere nomdumateriau essence?",
		"material werkstoff holzart materialbezeichnung",
		"materiale nomedelmateriale nomemateriale essenza?",
	},
	grade: {"grade alloy steelgrade materialgrade", "liga", "calidad aleacion", "nuance", "gute guete", "lega"},
	section: {
		"section profile crosssection sectionsize nominalsize",
		"perfil secao seccao",
		"perfil seccion",
		"section profil",
		"querschnitt profil",
		"sezione profilo",
	},
	kind: {"materialtype", "tipodematerial", "tipodematerial", "typedematiere typedemateriau", "materialtyp materialart", "tipodimateriale tipomateriale"},
	rotate: {
		"rotate rotation canrotate rotatable allowrotation rotationallowed mayrotate",
		"girar rotacionar rotacao podegirar",
		"rotar rotacion puedegirar",
		"pivoter tourner",
		"drehbar drehen drehung",
		"ruota ruotare rotazione ruotabile",
	},
	oriented: {"oriented fixed norotation norotate lockrotation rotationlocked", "orientado", "orientado", "oriente", "orientiert", "orientato"},
	grain: {
		"grain graindirection grained hasgrain",
		"veio sentidodoveio fibra",
		"veta sentidodelaveta",
		"fil sensdufil",
		"maserung faserrichtung maserrichtung",
		"venatura vena sensovenatura",
	},
	enabled:    {"enabled enable active include included use?", "ativo habilitado", "activo habilitado", "actif", "aktiv aktiviert", "attivo abilitato"},
	disabled:   {"disabled exclude excluded skip", "desativado", "desactivado", "desactive", "deaktiviert", "disabilitato"},
	unit:       {"unit units uom", "unidade unidades unid", "unidad unidades", "unite", "einheit", "unita"},
	trim:       {"trim trims edgetrim endtrims margin", "refilo", "refilado saneado", "rafraichissement marge", "besaumung besaeumung randbeschnitt", "rifilo"},
	trimLeft:   {"lefttrim trimleft starttrim trimstart", "refiloesquerdo", "refiladoizquierdo", "margegauche", "besaumunglinks", "rifilosinistro"},
	trimRight:  {"righttrim trimright endtrim trimend", "refilodireito", "refiladoderecho", "margedroite", "besaumungrechts", "rifilodestro"},
	trimBottom: {"bottomtrim trimbottom", "refiloinferior", "refiladoinferior", "margebas", "besaumungunten", "rifiloinferiore"},
	trimTop:    {"toptrim trimtop", "refilosuperior", "refiladosuperior", "margehaut", "besaumungoben", "rifilosuperiore"},
	kerf:       {"kerf bladewidth sawkerf", "espessuradaserra", "anchodecorte", "traitdescie", "schnittfuge", "spessorelama"},
	defects:    {"defects flaws", "defeitos", "defectos", "defauts", "fehlstellen", "difetti"}, //nolint:misspell // Spanish
	together:   {"together keeptogether packtogether shiptogether samebin", "juntos", "juntos", "ensemble?", "zusammen", "insieme"},
	apart:      {"apart keepapart antiaffinity", "separados", "separados", "separes", "getrennt", "separati"},
	serial:     {"id no nr n pos position index row line ref", "numero", "num", "reference", "lfdnr", "codice"},
	unsupported: {
		"nestinglength copiesmin maximumstackability maximumweightafter maximumweight stackid eligibilityid",
	},
}

// entry is what the vocabulary says of a word.
type entry struct {
	role role
	weak bool
}

func (r role) String() string {
	lines := slices.Concat(vocabulary[r], boxVocabulary[r])
	if len(lines) == 0 {
		return "nothing"
	}
	return strings.Fields(lines[0])[0]
}

// isSide reports whether the role is one of the lengths of a part.
func (r role) isSide() bool { return r >= length && r <= thickness }

func lookUp(word string) entry { return lookUpIn(&vocabulary, word) }

func lookUpIn(vocabulary *[roleCount][]string, word string) entry {
	for r, lines := range vocabulary {
		for _, line := range lines {
			if !strings.Contains(line, word) {
				continue
			}
			for known := range strings.FieldsSeq(line) {
				if plain, weak := strings.CutSuffix(known, "?"); plain == word {
					return entry{role(r), weak}
				}
			}
		}
	}
	return entry{}
}

// stage says when a part has a size. The saw cuts the earliest that is given.
type stage uint8

const (
	raw stage = iota
	unstaged
	finished
)

// The words that may stand beside a role's, or in front of it as in German.
const (
	rawWords = "raw rough cut cutting blank gross bruto bruta corte brut brute coupe debit roh zuschnitt grezzo grezza taglio"
	// The French "capable" is the box around the finished part.
	finishedWords = "finished finish final net acabado acabada terminado terminada fini finie finale capable fertig netto finito finita"
	stockWords    = "stock bar sheet board barra chapa tablero barre panneau stangen platten lastra"
	neutralWords  = "part parts piece item panel required req needed peca pieza teil teile bauteil pezzo " +
		"of the in de do da del la du en em di della des"
	// A length with one of these is not that of a part.
	otherLengthWords = "total sum edge edging band banding overall waste offcut area per " +
		"borda fita canto chant kante kanten gesamt bordo totale"
)

func among(words, word string) bool {
	for known := range strings.FieldsSeq(words) {
		if known == word {
			return true
		}
	}
	return false
}
