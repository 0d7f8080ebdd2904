// Notes what a computation looks at, so that its result can be reused while the answers stay the same.

/** Something about the whole tree that most edits leave as it is. Each includes the tree's paths. */
export type Trait = 'paths' | 'routes' | 'books';

/** What is at a path; what has a file name; a file's content; its anchors; a trait. */
export type QuestionKind = 'place' | 'name' | 'content' | 'anchors' | 'trait';

export interface Question {
  kind: QuestionKind;
  subject: string;
}

type Asked = Record<QuestionKind, Set<string>>;

export class Recorder {
  /** Undefined while nothing is recorded, and after a look at the whole tree. */
  private asked: Asked | undefined;

  note(kind: QuestionKind, subject: string): void {
    // Any trait answers for all paths.
    const isCovered = (kind === 'place' || kind === 'name') && this.asked?.trait.size;
    if (!isCovered) this.asked?.[kind].add(subject);
  }

  noteWholeTree(): void {
    this.asked = undefined;
  }

  /** For what is accounted for in another way. */
  unrecorded<Value>(compute: () => Value): Value {
    const { asked } = this;
    this.asked = undefined;
    try {
      return compute();
    } finally {
      this.asked = asked;
    }
  }

  /** `questions` is undefined if the computation looked at the whole tree. */
  record<Value>(compute: () => Value): { value: Value; questions?: Question[] } {
    return this.unrecorded(() => {
      this.asked = { place: new Set(), name: new Set(), content: new Set(), anchors: new Set(), trait: new Set() };
      const value = compute();
      const asked = this.asked && (Object.entries(this.asked) as [QuestionKind, Set<string>][]);
      return {
        value,
        questions: asked?.flatMap(([kind, subjects]) => [...subjects].map((subject) => ({ kind, subject }))),
      };
    });
  }
}
