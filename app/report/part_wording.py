"""The words for each sort of part, and for what a parts list assumes."""

from app.service.parts.items import PartType

# These templates are filled by `app.report.parts`. `{fit}` is a pipe's size, material and way of joining, as in
# "1 in PVC slip".
ITEM_TEMPLATES = {
    PartType.PIPE: "{pipe}",
    PartType.SLEEVE: "Sleeve to go under paving: {pipe}",
    PartType.FEED_TUBE: "{size} {material} to feed single emitters",
    PartType.DRIPLINE: "{line}{emitters}",
    PartType.NOZZLE: "{head}",
    PartType.SHELF_NOZZLE: "{family}: {name}{setting}",
    PartType.WHOLE_HEAD: "{maker} {name}, whole with its body{setting}",
    PartType.OWN_HEAD: "{head}",
    PartType.OUTLET: "Sprinkler or outlet of your choice, {flow} {rating}",
    PartType.EMITTER: "Emitter, {hourly_flow} {rating}",
    PartType.NAMED_EMITTER: "{emitter}",
    PartType.DEVICE: "{device}",
    PartType.ZONE_VALVE: "Electric zone valve, {thread}",
    PartType.OTHER_DEVICES: "Whatever the plan's {pressure} of loss in devices stands for",
    PartType.REDUCING_VALVE: "Pressure-reducing valve, {thread}, set to {pressure}",
    PartType.REGULATOR: "Pressure regulator, {pressure}, {thread}, for {rough_flow}",
    PartType.BODY: "{name}",
    PartType.REGULATED_BODY: "{name}, regulated to {pressure}",
    PartType.HEAD_REGULATOR: "Regulator to go under a head, {pressure}, {thread}",
    PartType.SWING_JOINT: "Swing joint, {thread}",
    PartType.RISER: "Threaded riser, {thread}",
    PartType.TAP: "Hose tap with a vacuum breaker, {thread}",
    PartType.SHUT_OFF: "{fit} ball valve, to shut it all off",
    PartType.DRAIN: "{fit} tee with a threaded plug, to drain it before frost",
    PartType.SUPPLY_JOINT: "{fit} adapter, threaded to suit your supply",
    PartType.TANK_OUTLET: "Tank bulkhead fitting, with a {fit} adapter",
    PartType.CUT_IN: "Tee or coupling for the existing {other}, with a {fit} adapter",
    PartType.SERVICE_TEE: "Tee for the existing {other} service line, with a {fit} adapter",
    PartType.COUNTED: "{fit} {counted}",
    PartType.TEE: "{fit} tee",
    PartType.OUTLET_TEE: "{fit} tee with a {thread} threaded outlet",
    PartType.OUTLET_ELBOW: "{fit} end elbow with a {thread} threaded outlet",
    PartType.ELBOW: "{fit} 90° elbow",
    PartType.BEND: "{fit} {number}° elbow",
    PartType.COUPLING: "{fit} coupling",
    PartType.REDUCER: "{fit} reducer to {other_size}",
    PartType.TRANSITION: "Threaded adapter pair, {fit} to {other_fit}",
    PartType.ADAPTER: "{fit} adapter to {thread} thread",
    PartType.HOSE_ADAPTER: "{fit} adapter to hose thread",
    PartType.NIPPLE: "Threaded nipple or coupler, {name}",
    PartType.CAP: "{fit} end cap",
    PartType.FLUSH_CAP: "{fit} end cap that unscrews for flushing",
    PartType.START: "Start connector, from {size} {material} to {line_name}",
    PartType.THREADED_START: "Start connector, from {thread} thread to {line_name}",
    PartType.LINE_END: "End closure for {line_name}",
    PartType.LINE_COUPLER: "Repair coupler for {line_name}",
    PartType.BARB: "Barbed connector for 1/4 in tubing",
    PartType.BARB_TEE: "Barbed tee for 1/4 in tubing",
    PartType.THREADED_BARB: "Adapter from {thread} thread to 1/4 in tubing",
    PartType.CONTROLLER: "Controller with {number} stations{programs}",
    PartType.PUMP_RELAY: "Pump start relay, unless the pump has a pressure switch",
    PartType.WIRE: "Direct-burial sprinkler wire, 18 AWG, {number} conductors",
    PartType.WIRE_CONNECTOR: "Waterproof wire connector",
    PartType.VALVE_BOX: "Valve box, rectangular",
    PartType.LARGE_VALVE_BOX: "Valve box, jumbo",
    PartType.CEMENT: "{name} cement, small can",
    PartType.PRIMER: "Primer, small can",
    PartType.CLAMP: "Stainless clamp for {size} {material}",
    PartType.CRIMP_RING: "Crimp ring for {size} {material}",
    PartType.SOLDER: "Lead-free solder and flux",
    PartType.THREAD_TAPE: "Thread tape, roll",
    PartType.STAKE: "Hold-down stake",
    PartType.TUBE_STAKE: "Stake to hold 1/4 in tubing and its emitter",
    PartType.PUNCH: "Hole punch to suit the barbs",
    PartType.DRILL_BIT: "Drill bit, {bore}",
    PartType.BATTERIES: "Batteries for a hose timer, set",
}
# A fitting that the user counted has these words, or else its key with spaces.
COUNTED_FITTING_WORDS = {
    "elbow_90": "90° elbow",
    "elbow_45": "45° elbow",
    "tee_run": "tee",
    "tee_branch": "tee",
    "adapter": "threaded adapter",
}
# A list that has one of these things states the assumption that goes with it.
ASSUMPTIONS = {
    PartType.PIPE: "Lengths are whole sticks or rolls of typical sizes, with {waste} for waste. "
    "Nothing that is already in the ground is listed, nor are saws and spades.",
    PartType.ELBOW: "Each pipe with no elbows counted has {spare_elbows} for turns, and any pressure vacuum breaker "
    "has {standpipe_elbows}. Add one for every other corner.",
    PartType.BEND: "Elbows follow the bends on the map, and gentle bends need none. A pipe that isn't on the map has "
    "{spare_elbows}, and any pressure vacuum breaker has {standpipe_elbows}.",
    PartType.SLEEVE: "A sleeve sticks out {overhang} on each side of the paving. Pipes in one trench share one.",
    PartType.FEED_TUBE: "Each emitter on thin tubing has {feed_length} of it.",
    PartType.COUPLING: "Leave out the couplings if your pipe has belled ends.",
    PartType.ADAPTER: "Threads are typical, and those on valves, filters and regulators may be male or female: "
    "try each with its adapter in the shop.",
    PartType.SWING_JOINT: "Bodies are 4 in pop-ups, and a rotor usually comes with its nozzles. "
    "Choose taller ones among shrubs. Corner strips come left- and right-handed: check each against its corner.",
    PartType.RISER: "Choose each riser's length to suit its place.",
    PartType.ZONE_VALVE: (
        "A zone that names no valve is given an electric one. Its loss counts only if the plan has it."
    ),
    PartType.WIRE: "The controller is within {controller_distance} of the supply, by a socket, "
    "and its wire follows the mainline.",
    PartType.LARGE_VALVE_BOX: "A jumbo box holds {box_places} valves, or half as many with filters or regulators. "
    "Where one is too small, several stand side by side at one V on the map, so there may be more boxes than marks.",
}
CUT_LENGTHS = "If the shop won't cut a short length from a roll, ask for an offcut or for its shortest coil."
NO_TIMER = (
    "There is no timer, as the plan has no new valve. "
    "For one, add a hose timer or a zone valve to the plan, so that its loss counts."
)
