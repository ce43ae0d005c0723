import type { JSX } from 'preact'
import { SKILLS, type Skill } from '../../core/settings/schema/game-schema.js'
import { capitalised } from '../wording.js'

interface PickerProps {
  chosen?: Skill
  onChoose: (difficulty: Skill) => void
}

/** Easy, Normal or Hard. */
export function DifficultyPicker({ chosen, onChoose }: PickerProps): JSX.Element {
  return (
    <div class="difficulty" role="group" aria-label="Difficulty">
      <span>Rivals</span>
      {SKILLS.map((name) => (
        <button key={name} type="button" aria-pressed={name === chosen} onClick={() => onChoose(name)}>
          {capitalised(name)}
        </button>
      ))}
    </div>
  )
}
