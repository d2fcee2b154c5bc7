import { computed, type ComputedRef } from 'vue'
import { reviewFleet, reviewProfile } from '../../shared/editing/draft.ts'
import type { Case } from '../../shared/model/case.ts'
import { composeCase } from '../../shared/model/compose.ts'
import { EDITORS } from '../editing/editors.ts'

/** The chosen fleet and profile as a case, if each is valid by itself. */
export function useChosenCase(): ComputedRef<Case | undefined> {
  const [fleetEditor, profileEditor] = [EDITORS.fleet(), EDITORS.profile()]
  return computed(() => {
    const fleet = fleetEditor.draft && reviewFleet(fleetEditor.draft).value
    const profile = profileEditor.draft && reviewProfile(profileEditor.draft).value
    return fleet && profile && composeCase(fleet, profile)
  })
}
