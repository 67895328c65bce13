import { generateContractorSeason, generatePaperInstance, generateSeason, type Instance } from "@windrow/core";

/** Table 2 of the paper: each number of harvesters goes with every mix of its transfer and transport vehicles. */
const PAPER_FLEETS = [
  { harvester: 2, transfers: [1, 2, 3], transports: [4, 5, 6] },
  { harvester: 3, transfers: [2, 3, 4], transports: [6, 7, 8] },
].flatMap(({ harvester, transfers, transports }) =>
  transfers.flatMap((transfer) => transports.map((transport) => ({ harvester, transfer, transport }))),
);
const PAPER_SIZES = [4, 6, 8];
const FRONTIER_SIZES = [12, 14, 16, 18, 20];
const DRAWS = 5;

/** The 270 instances of the paper's section 3.1. Each has its own seed, since equal seeds would give equal fields. */
function paperSet(): Instance[] {
  const configurations = PAPER_SIZES.flatMap((fields) => PAPER_FLEETS.map((fleet) => ({ fields, fleet })));
  return configurations.flatMap((configuration, index) =>
    Array.from({ length: DRAWS }, (_, draw) =>
      generatePaperInstance({ ...configuration, seed: index * DRAWS + draw + 1 }),
    ),
  );
}

/** One draw for each of the paper's fleets, at the sizes where proofs end. */
function frontierSet(): Instance[] {
  return FRONTIER_SIZES.flatMap((fields) =>
    PAPER_FLEETS.map((fleet, index) => generatePaperInstance({ fields, fleet, seed: 100 * fields + index })),
  );
}

function seasonSet(): Instance[] {
  return [
    generatePaperInstance({ fields: 20, fleet: { harvester: 3, transfer: 3, transport: 7 } }),
    generateSeason({ fields: 40, fleet: { harvester: 3, transfer: 5, transport: 9 } }),
    generateSeason({ fields: 100, fleet: { harvester: 3, transfer: 0, transport: 13 } }),
  ];
}

function contractorSet(): Instance[] {
  return [
    generateContractorSeason({ fields: 20, fleet: { harvester: 2, transfer: 0, transport: 7 } }),
    generateContractorSeason({ fields: 60, fleet: { harvester: 3, transfer: 0, transport: 12 } }),
    generateContractorSeason({ fields: 120, fleet: { harvester: 3, transfer: 6, transport: 12 } }),
  ];
}

/** These two are for the ablation alone. Nothing is tuned on them. */
function untunedSeasons(): Instance[] {
  return [
    generatePaperInstance({ fields: 12, fleet: { harvester: 3, transfer: 4, transport: 7 }, seed: 901 }),
    generatePaperInstance({ fields: 80, fleet: { harvester: 4, transfer: 5, transport: 10 }, seed: 902 }),
    generateSeason({ fields: 30, fleet: { harvester: 3, transfer: 0, transport: 11 }, seed: 903 }),
    generateSeason({ fields: 100, fleet: { harvester: 3, transfer: 5, transport: 11 }, seed: 904 }),
  ];
}

function untunedContractors(): Instance[] {
  return [
    generateContractorSeason({ fields: 25, fleet: { harvester: 2, transfer: 0, transport: 8 }, seed: 905 }),
    generateContractorSeason({ fields: 70, fleet: { harvester: 3, transfer: 5, transport: 11 }, seed: 906 }),
  ];
}

function routingCase(fields: number, teams: number): Instance {
  const drawn = generatePaperInstance({ fields, fleet: { harvester: teams, transfer: 0, transport: 0 } });
  return {
    ...drawn,
    name: `routing${fields}_${teams}`,
    fields: drawn.fields.map((field) => ({ ...field, demand: 0 })),
  };
}

/** One fleet on two horizons, to show how the cost of an iteration grows. */
function horizonSet(): Instance[] {
  const fleet = { harvester: 4, transfer: 4, transport: 11 };
  return [100, 1000].map((fields) => generatePaperInstance({ fields, fleet }));
}

function hugeSet(): Instance[] {
  const size = { fields: 2000, fleet: { harvester: 18, transfer: 24, transport: 58 } };
  return [generatePaperInstance(size), generateSeason(size)];
}

export const GENERATED_SETS: ReadonlyMap<string, () => Instance[]> = new Map([
  ["paper", paperSet],
  ["frontier", frontierSet],
  ["season", seasonSet],
  ["contractor", contractorSet],
  ["routing", () => [routingCase(50, 1), routingCase(100, 3)]],
  ["untuned-season", untunedSeasons],
  ["untuned-contractor", untunedContractors],
  ["horizons", horizonSet],
  ["huge", hugeSet],
]);
