package vocab

// english also has the symbols, and the headings that programs write.
var english = table{
	Length:    "length len lgth lngth long l lengths item-size",
	Width:     "width wide wid wdth breadth w b",
	Height:    "height hgt ht high tall h",
	Depth:     "depth deep d",
	Thickness: "thickness thick thk thkns t",
	Diameter:  "diameter dia diam ø ⌀ φ",
	Letter:    "l w b h d t",
	Size:      "size sizes dimension dimensions dim dims measurement measurements meas",
	Capacity:  "capacity cap",
	Weight:    "weight weights wt wgt mass gw nw tgw tnw line-weight gwt nwt",
	Load:      "load payload",
	Cost:      "cost costs price prices rate fee",
	Currency:  "usd eur gbp chf brl cad aud cny rmb jpy pln rub inr dollar dollars euro euros cent cents pence",
	Value:     "value profit worth",
	Derived: "area surface perimeter volume vol cbm cft cuft cube cubic mm2 cm2 in2 mm3 dm3 in3 m2 m3 cm3 ft2 ft3 sqm sqft sq square board-feet " +
		"bd-ft bf % percent pct volumetric chargeable dimensional dim-weight density waste offcut yield liters litres " +
		"liter litre",
	Volume: "volume vol cbm m3 liters litres",

	Quantity: "quantity quantities qty qtty count demand copies qnty quant qnt nos no-off number-off replicas no-req " +
		"no-reqd no-required number-required",
	Pieces:    "pieces pcs pc units parts items bars sheets boards panels lengths eaches instances nodes machines",
	Amount:    "amount amt",
	Number:    "no nr n num number #",
	Available: "available avail on-hand in-stock inventory",
	Pack:      "case-pack pack-size pack-qty pack-quantity inner-pack master-pack packing-qty",
	Sets:      "sets assemblies members cabinets kits multiplier multiple spare spares extra",

	Part: "part item piece panel product article component member goods cargo commodity hostname host node pod vm " +
		"server service workload machine instance app application test file path suite task",
	Carton:      "carton ctn case box package pkg parcel pack crate container packaging master",
	Cartons:     "cartons ctns cases boxes packages pkgs parcels crates packs containers",
	Pallet:      "pallet pallets plt plts skid skids",
	Stock:       "stock bar sheet board rebar roll",
	Name:        "name names label title hostname",
	Description: "description desc descr designation mark",
	Serial: "id pos position index idx row line ref reference code sku serial s-no sr-no sl-no ean upc gtin barcode asin " +
		"uuid key",
	Type: "type kind category model family flavor",
	Context: "vat tax order ordered job project customer client supplier vendor po invoice lot batch cabinet assembly room module " +
		"shipment consignee shipper owner team namespace cluster region zone rack location warehouse destination " +
		"origin brand",
	Remark: "note notes remark remarks comment comments info url link image photo picture drawing tag tags badges layer " +
		"layers date created updated age status state done checked completed priority hole holes drill drilling " +
		"drilled groove dado rabbet angle miter mitre bevel radius bend cnc machining program paint painted sanded " +
		"face faces front back veneer laminate hs-code tariff country address ip os version phone email " +
		"discount currency instructions operation operations shape",
	Edge: "edge edges edging edged band bands banding banded edgeband edgebanding eb lipping tape",

	Material: "material materials mat matl species wood timber substrate",
	Grade:    "grade alloy",
	Section:  "section profile cross-section section-size nominal-size",
	Color:    "color colour decor",
	Class:    "class",

	Rotate:      "rotate rotation rotatable rotated rotations rotating rot turn turnable",
	Orientation: "orientation orientations orient",
	Fixed:       "fixed oriented lock locked as-listed",
	Grain:       "grain grained grains",
	Upright: "upright this-side-up this-way-up this-end-up side-up keep-flat stay-upright tsu no-tilt do-not-tilt " +
		"do-not-tip do-not-invert standing",
	Enabled:     "enabled enable active include included use",
	Disabled:    "disabled disable exclude excluded skip ignore omit inactive",
	Unit:        "unit units uom unit-of-measure",
	Trim:        "trim trims margin margins",
	Kerf:        "kerf blade-width blade-thickness",
	Defects:     "defects defect flaws",
	Together:    "together same-bin",
	Pinned:      "pinned pin immovable unmovable",
	Move:        "move moves moving migration migrate nominated target",
	Node:        "node host server hypervisor machine worker",
	Apart:       "apart anti-affinity",
	Stackable:   "stackable stack stacking stackability",
	Fragile:     "fragile non-stackable unstackable top-only top-load-only nothing-on-top breakable",
	Floor:       "floor bottom-only ground-only",
	Layers:      "tiers max-layers stack-factor stacking-factor stack-limit",
	Padding:     "padding cushion cushioning",
	Stacking:    "on-top top-load crush load-bearing load-order loading-order loading-sequence",
	Stop:        "stop stops drop drop-off unload unloading delivery-order delivery-sequence",
	Tare:        "tare empty-weight own-weight",
	Unsupported: "nesting-length copies-min maximum-stackability maximum-weight-after stack-id eligibility-id",

	CPU:      "cpu cpus vcpu vcpus core cores vcores processors millicores millicpu mcpu",
	Memory:   "memory mem ram vram",
	Disk:     "disk disks storage ssd hdd",
	GPU:      "gpu gpus vram",
	Network:  "bandwidth network",
	IOPS:     "iops",
	Duration: "duration durations time timing runtime elapsed seconds secs sec ms millis milliseconds minutes hours",

	Raw:      "raw rough cut cutting blank over oversize sawn saw",
	Finished: "finished finish final",
	Gross:    "gross gw tgw gwt",
	Net:      "net nett nw tnw nwt",
	Inner:    "inner inside internal interior int usable",
	Outer:    "outer outside external exterior ext",
	Total:    "total totals tot ttl sum subtotal grand-total extended tgw tnw line-weight",
	Per:      "per / each",
	Each:     "each ea single individual",
	Max:      "max maximum limit limits allowable",
	Min:      "min minimum",
	Request:  "request requests requested req allocatable reserved",
	Used:     "used usage utilization free",
	Left:     "left start",
	Right:    "right end",
	Top:      "top",
	Bottom:   "bottom",
	Not:      "no not non dont never cannot",
	Filler: "current now incl excl of the in to for a is has and x required reqd needed can may allow allowed keep ship must be only direction " +
		"dir way nominal approx shipping packed steel hourly monthly hour hr month mo",

	Yes:       "true yes y x on ✓ ✔",
	No:        "false no n off",
	Free:      "none any all either na free any-way any-side all-sides unrestricted no-grain no-restriction",
	Along:     "along lengthwise lengthways longitudinal horizontal horizontally horizontal-only h flat",
	Across:    "across cross crosswise widthwise short vertical vertical-only v",
	Absent:    "na none null nil",
	Unlimited: "inf unlimited",
	Hardware:  "hardware edge-banding accessory accessories fitting fittings",
	Substance: "oak pine maple walnut birch beech ash cherry poplar spruce cedar plywood ply mdf hdf osb mfc chipboard " +
		"particleboard hardboard melamine steel stainless aluminum aluminium brass acrylic",
	Inventory: "stock stocks inventory stock-sheets cartons containers machines nodes",

	Millimeter: "mm millimeter millimeters millimetre millimetres",
	Centimeter: "cm cms centimeter centimeters centimetre centimetres",
	Inch:       "in inch inches ins",
	Foot:       "ft foot feet",
	Meter:      "m meter meters metre metres",
	Gram:       "g gr gram grams",
	Ounce:      "oz ounce ounces",
	Pound:      "lb lbs pound pounds",
	Kilogram:   "kg kgs kilo kilos kilogram kilograms",
	Tonne:      "t tonne tonnes",
}
