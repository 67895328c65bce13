# What stays the same all season. The farm, its customers and its fields are made up.
# Only the depot and the fleet are required; docs/farm-file.md explains every key and its default.
formatVersion: 1
name: Silage maize 2026

# Where the fleet starts, and returns to when the last field is done.
depot: { name: Machine yard, lat: 53.2091, lon: 9.3770 }

# A field goes to the silo that it names, or else to the nearest.
# The intake is what the silo can pack in t/h, and no crew delivers faster.
silos:
  - { id: dairy, name: Dairy clamp, lat: 53.2073, lon: 9.3515, intake: 300 }
  - { id: biogas, name: Biogas plant, lat: 53.2181, lon: 9.4250, intake: 380 }

# Each type is a count, or a list of names. Without transfer vehicles, the trailers are loaded directly.
fleet:
  harvester: [Big chopper, Old chopper, Hired chopper]
  transfer: [Red cart, Green cart, Blue cart, Tracked cart, Hired cart]
  transport:
    - Truck 1
    - Truck 2
    - Truck 3
    - Truck 4
    - Tandem 1
    - Tandem 2
    - Tandem 3
    - Hired trailer 1
    - { id: T9, name: Hired trailer 2 } # The long form, for an id of your own.

yield: 45 # t/ha of fresh crop, for fields that give none
throughput: 130 # t/h that one harvester chops

payload: # t
  transfer: 14
  transport: 18

speed: # km/h, on average
  haul: 30 # between field and silo
  road: 25 # between fields
  field: 12 # of transfer vehicles in the field

minutes:
  tipping: 3 # for a transfer vehicle to tip its load
  loading: 4 # for a transport vehicle to be loaded from transfer vehicles
  trip: 7.5 # fixed for each trip: weighing, unloading, waiting

detour: 1.3 # distance by road over the straight line

# With a start date, plans show dates and local times.
calendar:
  startDate: 2026-09-25
  timeZone: Europe/Berlin
  hours: { from: "06:30", to: "21:00" }
  daysOff: [sunday, 2026-10-03]

# Headings that Windrow does not know by itself can be named here once:
# columns: { area: Net size, customer: Account }
