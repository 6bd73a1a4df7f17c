package cutlist

import (
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/number"
)

// boxVocabulary has the headings that only lists of boxes and of cartons have, in the form of vocabulary.
// In other lists a weight is just one more number, or a resource.
var boxVocabulary = [roleCount][]string{
	length: {"length dimensions? dims? lxwxh? lwh?", "dimensoes? medidas?", "dimensiones?", "", "abmessungen? masse? lxbxh?", "dimensioni? misure?"},
	name:   {"name sku? product? article? carton? box?", "produto?", "producto? articulo?", "produit?", "artikel? produkt?", "prodotto? articolo?"},
	weight: {
		"weight wt mass unitweight weighteach weightperunit grossweight netweight?",
		"peso massa pesounitario pesobruto pesoliquido?",
		"peso masa pesoneto?",
		"poids poidsunitaire poidsbrut poidsnet?",
		"gewicht stuckgewicht einzelgewicht bruttogewicht nettogewicht?",
		"peso pesolordo pesonetto?",
	},
	payload: {
		"payload maxweight maximumweight weightlimit maxload maximumload maxpayload loadcapacity weightcapacity capacity",
		"pesomaximo pesomax cargamaxima cargautil",
		"pesomaximo cargamaxima cargautil",
		"poidsmax poidsmaximal poidsmaximum chargemax chargemaximale chargeutile",
		"maxgewicht maximalgewicht hochstgewicht traglast tragkraft nutzlast zuladung",
		"pesomassimo portata caricomassimo",
	},
	upright: {
		"upright thissideup thiswayup keepupright keepflat",
		"esteladoparacima", "esteladoarriba esteladohaciaarriba", "debout", "aufrecht stehend", "questolatoinalto",
	},
	unsupported: {
		"stackable nonstackable nostack donotstack fragile maxstack maxstackweight maxweightontop tare tareweight emptyweight maxgrossweight",
		"empilhavel fragil tara", "apilable", "gerbable empilable", "stapelbar zerbrechlich leergewicht eigengewicht", "impilabile sovrapponibile",
	},
}

// The words that may stand beside a role's in such a list.
const (
	innerWords = "inner inside internal interior int interno interna interieur interieure innen"
	outerWords = "outer outside external exterior ext externo externa exterieur exterieure aussen esterno esterna"
	boxWords   = "box carton case package parcel product item container pallet caixa caja boite colis karton paket scatola"
)

// boxMeaningOf is meaningOf for a list of boxes. An inner side counts as raw and an outer one as finished,
// so the inner one is taken where there are both.
func boxMeaningOf(heading string) meaning {
	if len(heading) > longestHeading {
		return meaningOf(heading)
	}
	m := meaning{stage: unstaged}
	all := wordsOf(heading)
	words := slices.DeleteFunc(slices.Clone(all), m.qualifyBox)
	if len(words) == 1 {
		words[0] = m.withoutBoxPrefix(words[0])
	}
	if last := len(words) - 1; last > 0 && (number.MassOf(words[last]) != number.NoUnit || isUnit(words[last])) {
		m.unit = max(number.MassOf(words[last]), number.UnitOf(words[last]))
		words = words[:last]
		if last > 1 && among("in en em", words[last-1]) {
			words = words[:last-1]
		}
	}
	if len(words) == 0 {
		words = all
	}
	key := strings.Join(words, "")
	m.entry = lookUpIn(&boxVocabulary, key)
	if side := lookUp(key); m.role == unknown && side.role.isSide() {
		m.entry = side
	}
	if m.role == unknown || (m.unit != number.NoUnit && m.role.isSide() != (m.unit < number.Gram)) {
		return meaningOf(heading)
	}
	return m
}

// qualifyBox takes in a word that may stand beside a role's, and reports whether it is one.
func (m *meaning) qualifyBox(word string) bool {
	switch {
	case among(innerWords, word):
		m.stage = raw
	case among(outerWords, word):
		m.stage = finished
	default:
		return among(boxWords, word)
	}
	return true
}

// withoutBoxPrefix takes in the first part of a word such as "innenbreite".
func (m *meaning) withoutBoxPrefix(word string) string {
	for _, prefix := range []string{"innen", "aussen", "inner", "outer", "karton"} {
		if rest, found := strings.CutPrefix(word, prefix); found && rest != "" {
			m.qualifyBox(prefix)
			return rest
		}
	}
	return word
}
