// Every tunable number of the search. Times are given in typical legs and typical fields (see SearchData), so that they
// suit any unit. A pair of `first` and `last` falls geometrically as the annealing cools. A change here needs figures
// from several seeds, before and after.

/** How the time or the iterations are spent. */
export const BUDGET = {
  /** Iterations beyond this many times what the time holds do not set the pace, or the search would never cool. */
  outOfReach: 6,
  /** Epochs are short, so that progress shows, an abort is quick, and solves that share the threads take turns. */
  epochSeconds: 0.12,
  epochIterations: 16_384,
  /** A search without any limit runs for this long, then for twice as long, and so on. */
  firstRoundSeconds: 5,
} as const;

/** The speed of one worker, by which a timed search judges how many candidates it can afford. */
export const SPEED = {
  /** In standard iterations a second, until it has been measured. */
  firstGuess: 150_000,
  /** How many iterations of each search take as long as a standard one. */
  ofKind: { teams: 1.5, crews: 0.75, dispatch: 2 },
  /** Shorter epochs say more about the messages than about the search. Older ones are soon forgotten. */
  shortestEpoch: 0.02,
  memorySeconds: 0.6,
  /** A search begins with a trial to measure it, in epochs of this length and for at most this share of its time. */
  trial: { seconds: 0.05, mostShare: 0.08 },
} as const;

/** A new thread runs slowly until V8 has compiled the search, which keeps another core busy for that long. */
export const WARM_UP = {
  seconds: 0.4,
  /** Its speed until then, as a share of the full one. */
  speed: 0.1,
  /** A search shows its speed after it has run for so long and so often. */
  compiledAfter: { seconds: 0.5, iterations: 20_000 },
  /** Below so many seconds and so many cores, starting threads costs more than they give. */
  worthThreads: { seconds: 2, cores: 4 },
} as const;

/** The last phase, which keeps the makespan and works on what breaks ties. */
export const POLISHING = {
  /** Of the whole budget. */
  share: 0.015,
  /** Its share where the mean end counts; and where a field is not ready until `ready` of the makespan. */
  meanEndShare: 0.05,
  lateField: { ready: 0.75, share: 0.6 },
  /** The iterations of its first round after a proof: for crew changes and driving alone, and for weightier terms. */
  brief: { perField: 40, perVehicle: 10, most: 4096, dispatchFactor: 10 },
  thorough: { perField: 100, mostPartners: 60, least: 4000 },
  /** A round that gains less than this share is the last. */
  leastGain: 0.002,
  /** The point of the cooling at which it starts under the rules of a real harvest. */
  reheat: 0.8,
  /** The longest that a timed run looks for spare vehicles. */
  dismissalSeconds: 0.05,
  /** Up to so many take less time than starting a thread. */
  mostInThisThread: 600,
  mostDispatchedInThisThread: 8000,
  /** The chance that an iteration inserts with whole crews, which alone can undo a crew change. */
  wholeCrewChance: 0.6,
} as const;

export const ANNEALING = {
  /** Iterations between two updates of the temperature and the weights. */
  batch: 64,
} as const;

export const HALVING = {
  mostCandidates: 256,
  /** The last round gets as much as this many of the others. */
  finalWeight: 3,
  /** In the last round, the points of the cooling at which the worse half of the chains takes the others' plans. */
  exchanges: [0.75, 0.9],
  /**
   * How much later in the cooling a chain starts for each factor of ten that it is short of iterations, and at most.
   */
  coolerPerDecade: 0.28,
  coolestStart: 0.5,
} as const;

export const SPLIT_RACE = {
  /** A candidate needs this many iterations for each pair of a field and one of up to `mostPartners` others. */
  iterationsPerPair: 6,
  mostPartners: 100,
  /** Smaller instances count as this large. */
  leastFields: 5,
  /** Of the race's budget, for estimating splits. */
  ratingShare: 0.15,
  /** How far the estimate of a split can be off, as a share and in fields. */
  estimateError: 0.02,
  estimateErrorInFields: 3,
} as const;

export const CREW_RACE = {
  /** Of a flexible search's budget. */
  usualShare: 0.65,
  /** Up to so many fields, fixed teams are soon routed and regrouping gets more. */
  shortSeason: { fields: 10, share: 0.85 },
  leastShare: 0.1,
  /**
   * Until fixed teams have had this many iterations a field (fewer below `routingFields`), they use the time better.
   */
  routingPerField: 800,
  routingFields: 100,
  /** A candidate needs this many iterations for each triple of fields. */
  iterationsPerTriple: 4,
  /** Smaller instances count as this large. */
  leastFields: 6,
  /** Full heat melts the teams' good routes, and it takes this many for each pair of fields to get them back. */
  recoveryPerPair: 3000,
  /** After the first round, no annealing starts before this point of the cooling. */
  reheat: 0.3,
} as const;

export const ROULETTE = {
  /** What is kept of the counts at each update. */
  decay: 0.9,
  /** The factor by which success may move an operator from its first weight, either way. */
  mostShift: 3,
  /** Successes granted to every operator, so that a few lucky draws do not decide. */
  prior: 3,
} as const;

/** How often an operator is chosen at first, relative to the others of its wheel. */
export const WEIGHTS = {
  order: { any: 2, largestFirst: 1 },
  teams: { removeStrings: 8, removeScattered: 2, exchangeTails: 1, reverseSegment: 1, evenOut: 24, moveVehicles: 4 },
  removal: { byDistance: 1, byTime: 1, byRoute: 1 },
  rewiring: { none: 4, rematch: 1 },
  staffing: { cheapest: 5, wholeCrew: 2, otherCrew: 2 },
  dispatch: {
    reinsertStrings: 2,
    moveString: 6,
    swapStrings: 4,
    joinPartners: 3,
    restoreString: 2,
    moveRuns: 20,
    swapRuns: 30,
    splitRun: 20,
    reinsertSilo: 2,
    exchangeRoutes: 10,
    moveMember: 1,
    divideTeam: 0.03,
    delayOpening: 0.3,
    shareSilo: 1,
    releaseVisit: 0.5,
    lendVehicle: 8,
    changeHandover: 8,
    joinTeams: 0.1,
  },
} as const;

export const SEARCH_DATA = {
  /** The length of a field's neighbour list. */
  mostNeighbours: 48,
  /** A typical leg leads to the neighbour of this rank, counted from 0. */
  typicalRank: 2,
  /** What a poor match of crew and field adds to a leg, as a share of the duration. */
  mismatch: 0.03,
} as const;

/** Telling markers for "no road" from long roads. */
export const NO_ROAD = {
  /** A marker is more than this many times as long as the longest road. */
  gap: 10,
  /** Its size is of no account if it is also longer than this many plans by the rule of thumb. */
  plans: 2,
} as const;

/** Finding what a unit of each type's time is worth. */
export const PRICES = {
  sampleSize: 200,
  rounds: 60,
  firstStep: 4,
  /** No type is free: a plan that wastes a plentiful type soon finds it scarce. */
  evenShare: 0.15,
} as const;

/** Estimating the makespan of one split of the fleet. */
export const SPLIT_ESTIMATE = {
  sampleSize: 120,
  sampleSizeWithRuns: 400,
  /** The least share of its capacity that a vehicle keeps, however long it is away. */
  leastPresence: 0.05,
  /** Of the ascent on the teams' weights. */
  rounds: 24,
  firstStep: 0.12,
  stepFactor: 0.85,
  /** A team's drive to a field in typical legs, and how it grows when teams of different make-up share the area. */
  drive: 0.75,
  spread: 0.5,
  /** An estimate takes as long as `base` iterations, and one more for so many pairs of a field and a harvester. */
  cost: { base: 3, pairsPerIteration: 40 },
} as const;

/** The short annealing over splits. */
export const SPLIT_SEARCH = {
  mostRatings: 8000,
  stages: 8,
  /** How many numbers of teams are tried: one fewer in each stage. */
  states: { first: 10, least: 3 },
  /** A share of the estimate, plus so many fields' work, since with few fields the estimate says little. */
  temperature: { share: 0.01, fields: 2, factorPerStage: 0.7 },
  /** The chances that a vehicle goes from giver to taker and not back, that the taker changes, and of one more move. */
  forwardChance: 0.8,
  newTakerChance: 0.2,
  repeatChance: 0.55,
  /** Where a type has several classes: the chance that a vehicle is traded for another. */
  tradeChance: 0.4,
} as const;

export const TEAM_SEARCH = {
  /** In typical legs of one team. */
  temperature: { first: 2, last: 0.01 },
  /** Of the objective, in typical fields with their leg. Short seasons start harder, at `perField` for each field. */
  softness: { first: 8, perField: 0.06, last: 0.2, lastInLegs: 4 },
  /** At the end, a leg counts as at least this share of a field. Where drives are short, balance is all that is left. */
  finest: 0.0003,
  /** Where a leg is this share of a field, evening out has half of its weight. */
  shortLeg: 0.001,
  /** The range from which each iteration draws its penalty for passing the target. */
  penalty: { least: 0.05, most: 3 },
  /** Beyond so many fields vehicles are moved ever less often; but at least this share if they start apart. */
  shortSeason: 12,
  leastVehicleMoves: 0.1,
} as const;

export const SOFT_MAKESPAN = {
  /** How fast the weights follow the routes, and how strongly they are drawn back to the teams' prices. */
  learningRate: 0.02,
  priorShare: 0.1,
  /** The weight of the mean finish, which keeps routes short that end well before the last. */
  meanShare: 0.05,
} as const;

export const TEAM_REMOVAL = {
  longestString: 8,
  mostStrings: 3,
  /** The chance that a neighbour of the seed starts no string. */
  skipChance: 0.3,
  mostScattered: 4,
} as const;

export const TEAM_INSERTION = {
  /** The share of positions that are passed over, so that the same removal does not always lead to the same plan. */
  blink: 0.02,
  /** How many neighbours a field is tried beside. */
  neighbours: 8,
  neighboursPerTeam: 2,
  /** What waiting counts for, since other fields may yet fill it. */
  waitingShare: 0.5,
} as const;

/** 2-opt within a route, and 2-opt* between two. */
export const TWO_OPT = {
  neighbours: { within: 10, between: 12 },
  tries: 8,
  /** A longer piece would make an iteration's cost grow with the season. */
  longestPiece: 200,
  /** How much two exchanged tails may differ, in typical fields with their leg. */
  mostUneven: 6,
  /** The chance that strings are removed around the change as well. */
  ruinChance: 0.7,
} as const;

export const EVEN_OUT = {
  /** Of each team. The exchanges that are tried double with each field. */
  longestString: 5,
  /** To find a neighbour in another team. */
  tries: 4,
} as const;

export const VEHICLE_MOVE = {
  /** One draw in [0, 1) picks the kind: two vehicles trade places, one moves, half of a team moves, or all of it. */
  tradeBelow: 0.25,
  halfAbove: 0.6,
  allAbove: 0.9,
  /** The chance that the taker is the team of a random vehicle, and not any team, which may be an empty one. */
  staffedTakerChance: 0.7,
  ruinChance: 0.8,
} as const;

export const FLOW_SEARCH = {
  /** In typical legs of one harvester's share of the fleet. */
  temperature: { first: 0.7, last: 0.05 },
  /** Where fixed teams suit large fields badly, a change of crews matters far more than a leg, and sets the scale. */
  wasteWeight: 3.5,
  mostWaste: 0.15,
  /** Of the objective, in typical fields with their leg. */
  joinSoftness: { first: 0.45, last: 0.05 },
  endSoftness: { first: 8, last: 0.1 },
  /** The weight of the priced vehicle-time against the makespan. */
  workShare: { first: 0.7, last: 0.45 },
  /**
   * With fewer fields, uneven ends and waiting cannot be filled later, so the objective keeps closer to the makespan.
   */
  longSeason: 40,
  /** The target lies up to `share` of a typical leg and `ofDuration` of a typical field below the makespan. */
  targetGap: { share: 0.5, ofDuration: 0.1 },
  /** The range from which each iteration draws its penalty for passing the target. */
  penalty: { least: 0.1, most: 4 },
  /**
   * Below so many fields an overrun cannot be made up for elsewhere, and the penalty grows with the square of the
   * ratio.
   */
  shortSeason: 24,
} as const;

export const FLOW_REMOVAL = {
  /** At once; in a short season only `mostShare` of its fields, since more would be a restart, or `leastMost`. */
  mostRemoved: 6,
  mostShare: 0.5,
  leastMost: 4,
  /** Relatedness is blurred by up to this share. */
  noise: 0.5,
  /** The second route is that of the nearest among so many random fields. */
  secondRouteTries: 4,
  /** The chance that the vehicles of a removed field are joined up by time, and not by distance. */
  byTimeChance: 0.6,
} as const;

export const FLOW_INSERTION = {
  /** How many arcs with a harvester a field is tried on, and the share of them that is passed over. */
  anchors: 4,
  blink: 0.05,
  /** Arcs are ranked for one of so many crews, from the second of the chain on. */
  likelyCrews: 3,
  /** Each iteration draws the share of its price that a crew's waiting costs, up to this. */
  mostWaitingShare: 0.2,
  /** The share of iterations that look to the end of a crew chain, which is slow and seldom pays. */
  fullLookaheadShare: 0.25,
} as const;

export const REMATCH = {
  mostTrades: 6,
} as const;

export const WINDOWS = {
  /** A plan of up to this many fields is searched whole, and then `wholeFactor` times as long at a time. */
  whole: 64,
  wholeFactor: 8,
  /** The share of windows that are a slice of time, and not a region. */
  sliceShare: 0.3,
  fieldsInSlice: { least: 24, perHarvester: 3 },
  fieldsInRegion: 36,
  /** Each crew change in a window makes blocks, which slow every iteration. */
  mostCrewChanges: 40,
  /** In one window. Cutting it out takes a pass over the whole plan, which longer stays make up for. */
  iterations: { least: 256, perField: 0.4 },
} as const;

export const DISPATCH = {
  temperature: {
    /** For changes to a few fields, in typical legs of one team. */
    fine: { first: 0.3, last: 0.03 },
    /** For changes to runs and teams: at first a share of one team's time for a typical silo, and at last in legs. */
    coarse: { ofRun: 0.03, last: 0.1 },
  },
  /** The odds that an iteration changes runs or teams. Nearly all such changes are given up at little cost. */
  coarseOdds: { first: 40, last: 0.5, withoutRuns: 0.15 },
  /** A change is given up once its forecast is so many temperatures worse. */
  hopeless: 4,
  /** Or once its added lateness costs more than this share of the whole objective. */
  mostGain: 0.02,
  /** Visits between two checkpoints: at least so many, and so many for each number in one. */
  checkpoint: { least: 6, perNumber: 1 / 24 },
  /** No visit starts with less than this share of its silo's limit. */
  leastRoom: 0.02,
} as const;

export const DISPATCH_OBJECTIVE = {
  /** In typical fields with their leg. */
  softness: { first: 6, last: 0.05 },
  /** For a unit of lateness. It rises by `step` in each batch that ends late, and falls in the others. */
  penalty: { least: 0.2, step: 1.05, most: { first: 0.3, last: 1000 } },
  /** The weights of the later terms beside the makespan. A crew change is in typical legs, and driving is by vehicle. */
  open: { meanEnd: 0.01, crewChange: 0.02, driving: 0.1 },
  /** The same once the makespan is settled, by the term that comes next; and the penalty for passing it. */
  settled: {
    byMeanEnd: { meanEnd: 2, crewChange: 0.02, driving: 0.02 },
    byCrewChanges: { meanEnd: 0, crewChange: 5, driving: 1 },
  },
  overrun: 10,
  /** The share of the weights in the soft maximum that is spread evenly, since a team may get its vehicles later. */
  leastWorth: 0.05,
} as const;

export const DISPATCH_MOVES = {
  /** A field's partner is one of its silo's; or else one up to `reach` visits from the same time; or a neighbour. */
  sameSiloChance: 0.9,
  sameTimeChance: { withWindows: 0.5, without: 0.2 },
  reach: 8,
  neighbours: 16,
  longestString: 4,
  longestRemoval: 6,
  /** The chances that a moved string may be turned round, and that a reversal takes in both partners. */
  turnChance: 0.7,
  wholeStringChance: 0.3,
  /** What an insertion's added time counts for, beside the delay of the finish. */
  workShare: 1,
  /** The chances that a run goes to any time, that one more run goes along, and that a route is cut within a run. */
  anyTimeChance: 0.4,
  furtherRunChance: 0.3,
  withinRunChance: 0.2,
  /** The chances that a vehicle is traded for one of its type, and that a second goes along. */
  tradeChance: 0.3,
  companionChance: 0.2,
  /** The shares of loans that last to the end of the run or of the season, and else the chance of one more visit. */
  loan: { forRun: 0.3, forGood: 0.1, furtherVisit: 0.7 },
  handover: {
    /** It lies this far into the giver's visit, so that small shifts in time leave it there. */
    earliest: 0.1,
    latest: 0.9,
    /** One draw in [0, 1) picks the change. A shift is of up to so many typical fields. */
    shiftBelow: 0.5,
    undoBelow: 0.65,
    extendBelow: 0.75,
    redirectBelow: 0.85,
    shift: 3,
  },
} as const;

export const DISPATCH_RACE = {
  /** A candidate needs this many iterations for each pair of fields. Smaller instances count as `leastFields`. */
  iterationsPerPair: 2,
  leastFields: 10,
  /** Of a flexible search's budget, and the point of the cooling at which handovers begin. */
  regroupingShare: 0.6,
  reheat: 0.55,
} as const;

/** The search near an old plan. */
export const NEAR_PLAN = {
  /**
   * Iterations for each pair of fields: what a candidate of its race needs, which is little since all start from a good
   * plan; and after how many it ends, so that a small plan is soon done.
   */
  iterationsPerPair: { each: 0.5, most: 1500 },
  /** For the race, a smaller plan counts as so many. */
  leastFields: 20,
  /** The point of the cooling at which the later rounds of its race begin. The first has the full heat. */
  reheat: 0.3,
} as const;

export const MERGING = {
  /** Fields are merged in a season of so many, if it has fewer iterations than this for each pair of them. */
  leastFields: 100,
  iterationsPerPair: 60,
  /** And only if at most this share of them is left. */
  mostShare: 0.5,
  /** A silo with more fields is a routing problem of its own. */
  largestSilo: 60,
  /** A merged field holds at most so many, and their needs are about this factor apart at most. */
  mostFields: 12,
  mostSpread: 1.7,
  /** Its driving, as a multiple of that of going to the nearest field next; a run's way in and out is not its best. */
  detour: 1.1,
  /** What is left of a silo's longest pause beside that driving. */
  pauseShare: 0.5,
  /** Of the budget for fixed teams; the candidates for each worker; and where the cooling of the real fields begins. */
  share: 0.5,
  mostCandidates: 8,
  reheat: 0.5,
} as const;
