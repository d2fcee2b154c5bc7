import type { Case, Fleet, Profile } from './case.ts'

/** A fleet and a demand profile make a case. The pair still needs validating: their periods may disagree. */
export function composeCase(fleet: Fleet, profile: Profile): Case {
  const both = (a: string | undefined, b: string | undefined): string =>
    [...new Set([a, b])].filter(Boolean).join(' · ')
  const name = both(fleet.name, profile.name)
  const source = both(fleet.source, profile.source)
  return { version: 1, ...fleet, ...profile, ...(name && { name }), ...(source && { source }) }
}

export function splitCase(study: Case): { fleet: Fleet; profile: Profile } {
  const { name, source, currency, units, losses, fuelPrices, emissionPrice } = study
  const { demand, periodMinutes, labels, reserves } = study
  return {
    fleet: { name, source, currency, units, losses, fuelPrices, emissionPrice },
    profile: { name, source, demand, periodMinutes, labels, reserves },
  }
}
