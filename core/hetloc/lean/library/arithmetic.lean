/-! ### A checker for linear arithmetic, proved sound

`Arithmetic.refute` turns facts about sums and comparisons into `False`, given a list of clauses.
Each clause follows from one fact, from a weighted sum of inequalities, or from earlier clauses.
Lean's kernel runs the check. Lists of small numbers are packed into one number, to be quick. -/
namespace Arithmetic
open Lean (RArray)
noncomputable section

structure Values where
  integers : RArray Int
  rationals : RArray Rat
  flags : RArray Prop

inductive Whole where
  | var (i : Nat) | const (c : Int) | add (a b : Whole) | sub (a b : Whole) | neg (a : Whole)
  | times (c : Int) (a : Whole) | scaled (a : Whole) (c : Int)

inductive Term where
  | var (i : Nat) | const (c : Rat) | add (a b : Term) | sub (a b : Term) | neg (a : Term)
  | times (c : Rat) (a : Term) | scaled (a : Term) (c : Rat) | over (a : Term) (c : Rat)
  | cast (a : Whole)

/-- Two sides to compare, with a factor that clears their denominators; or any other statement. -/
inductive Atom where
  | whole (a b : Whole) | rational (factor : Nat) (a b : Term) | flag (i : Nat)

inductive Formula where
  | yes | no | le (atom : Nat) | lt (atom : Nat) | eq (atom : Nat) | not (p : Formula)
  | and (p q : Formula) | or (p q : Formula) | imp (p q : Formula)

def Whole.value (x : Values) : Whole → Int
  | var i => x.integers.get i | const c => c | neg a => -a.value x
  | add a b => a.value x + b.value x | sub a b => a.value x - b.value x
  | times c a => c * a.value x | scaled a c => a.value x * c

def Term.value (x : Values) : Term → Rat
  | var i => x.rationals.get i | const c => c | neg a => -a.value x
  | add a b => a.value x + b.value x | sub a b => a.value x - b.value x
  | times c a => c * a.value x | scaled a c => a.value x * c | over a c => a.value x / c
  | cast a => Rat.ofInt (a.value x)

def Atom.le (x : Values) : Atom → Prop
  | whole a b => a.value x ≤ b.value x | rational _ a b => a.value x ≤ b.value x
  | flag i => x.flags.get i
def Atom.lt (x : Values) : Atom → Prop
  | whole a b => a.value x < b.value x | rational _ a b => a.value x < b.value x
  | flag _ => False
def Atom.eq (x : Values) : Atom → Prop
  | whole a b => a.value x = b.value x | rational _ a b => a.value x = b.value x
  | flag i => x.flags.get i

def Formula.holds (x : Values) (atoms : RArray Atom) : Formula → Prop
  | yes => True | no => False | not p => ¬ p.holds x atoms
  | le n => (atoms.get n).le x | lt n => (atoms.get n).lt x | eq n => (atoms.get n).eq x
  | and p q => p.holds x atoms ∧ q.holds x atoms | or p q => p.holds x atoms ∨ q.holds x atoms
  | imp p q => p.holds x atoms → q.holds x atoms

theorem Atom.eq_iff (x : Values) (a : Atom) : a.eq x ↔ a.le x ∧ ¬ a.lt x := by
  cases a <;> simp only [eq, le, lt] <;> grind

/-- `Packs x i p s v`: `p` has coefficients as digits, `s` is their sum, `v` the form's value. -/
inductive Packs (x : Nat → Rat) : Nat → Nat → Nat → Rat → Prop
  | nil {i} : Packs x i 0 0 0
  | cons {i p s v} (d : Nat) :
    Packs x (i + 1) p s v → Packs x i (d + 2 ^ 128 * p) (d + s) (d * x i + v)

theorem Packs.as {x i p s v p' s' v'} (h : Packs x i p s v) (e : p = p' ∧ s = s' ∧ v = v') :
    Packs x i p' s' v' := e.1 ▸ e.2.1 ▸ e.2.2 ▸ h

theorem Packs.uncons {x i p s v} (h : Packs x i p s v) : ∃ (d p' s' : Nat) (v' : Rat),
    Packs x (i + 1) p' s' v' ∧ p = d + 2 ^ 128 * p' ∧ s = d + s' ∧ v = d * x i + v' := by
  cases h with
  | nil => exact ⟨0, 0, 0, 0, nil, rfl, rfl, by simp [Rat.add_zero]⟩
  | cons d h => exact ⟨d, _, _, _, h, rfl, rfl, rfl⟩

theorem Packs.add {x i p s v q t w} (h : Packs x i p s v) (g : Packs x i q t w) :
    Packs x i (p + q) (s + t) (v + w) := by
  induction h generalizing q t w with
  | nil => simpa [Rat.zero_add] using g
  | cons d _ ih =>
    obtain ⟨e, _, _, _, rest, rfl, rfl, rfl⟩ := g.uncons
    refine (cons (d + e) (ih rest)).as ⟨by omega, by omega, ?_⟩
    simp only [Rat.natCast_add, Rat.add_mul]; ac_rfl

theorem Packs.times {x i p s v} (h : Packs x i p s v) :
    ∀ k : Nat, Packs x i (k * p) (k * s) (k * v)
  | 0 => by simpa using nil
  | k + 1 => ((h.times k).add h).as (by simp [Nat.add_mul, Rat.add_mul])

theorem Packs.var (x) : ∀ j i, Packs x i ((2 ^ 128) ^ j) 1 (x (i + j))
  | 0, i => (cons 1 nil).as (by simp [Rat.add_zero])
  | j + 1, i => (cons 0 (var x j (i + 1))).as
    ⟨by rw [Nat.pow_succ _ j]; omega, rfl, by simp [Rat.zero_add, Nat.add_assoc, Nat.add_comm 1]⟩

theorem Packs.zero {x i p s v} (h : Packs x i p s v) (e : p = 0) : v = 0 := by
  induction h with
  | nil => rfl
  | cons d _ ih => simp [ih (by omega), show d = 0 by omega, Rat.add_zero]

theorem Packs.unique {x i p s v q t w} (h : Packs x i p s v) (g : Packs x i q t w) (e : p = q)
    (small : s + t < 2 ^ 128) : v = w := by
  induction h generalizing q t w with
  | nil => exact (g.zero e.symm).symm
  | cons d _ ih =>
    obtain ⟨c, _, _, _, rest, rfl, rfl, rfl⟩ := g.uncons
    rw [ih rest (by omega) (by omega), show d = c by omega]

/-- A linear form: its positive and negative coefficients, and the sum of them all. -/
structure Form where
  (plus minus size : Nat)

/-- The unknown numbered 0 is the constant 1; integers and rationals then take turns. -/
def Values.all (x : Values) (i : Nat) : Rat :=
  if i = 0 then 1 else if i % 2 = 1 then x.integers.get (i / 2) else x.rationals.get (i / 2 - 1)

def Form.Is (x : Values) (f : Form) (v : Rat) : Prop :=
  ∃ s t a b, Packs x.all 0 f.plus s a ∧ Packs x.all 0 f.minus t b ∧ f.size = s + t ∧ v = a - b
def Form.neg (f : Form) : Form := ⟨f.minus, f.plus, f.size⟩
def Form.add (f g : Form) : Form := ⟨f.plus.add g.plus, f.minus.add g.minus, f.size.add g.size⟩
def Form.times (k : Nat) (f : Form) : Form := ⟨k.mul f.plus, k.mul f.minus, k.mul f.size⟩
def Form.unit (i : Nat) : Form := ⟨Nat.pow (2 ^ 128) i, 0, 1⟩
def Form.term (i : Nat) : Int → Form
  | .ofNat k => (unit i).times k | .negSucc k => ((unit i).times (k + 1)).neg

theorem Form.Is.as {x f v w} (h : Form.Is x f v) (e : v = w) : f.Is x w := e ▸ h
theorem Form.Is.neg {x f v} : Form.Is x f v → f.neg.Is x (-v)
  | ⟨s, t, a, b, p, m, e, h⟩ => ⟨t, s, b, a, m, p, e.trans (Nat.add_comm ..), by grind⟩
theorem Form.Is.add {x f g v w} : Form.Is x f v → Form.Is x g w → (f.add g).Is x (v + w)
  | ⟨_, _, _, _, p, m, e, h⟩, ⟨_, _, _, _, p', m', e', h'⟩ =>
    ⟨_, _, _, _, p.add p', m.add m', by simp only [Form.add, Nat.add_eq]; omega, by grind⟩
theorem Form.Is.times {x f v} (k : Nat) : Form.Is x f v → (f.times k).Is x (k * v)
  | ⟨_, _, _, _, p, m, e, h⟩ =>
    ⟨_, _, _, _, p.times k, m.times k, by simp [Form.times, e, Nat.mul_add], by grind⟩
theorem Form.unit_is (x : Values) (i : Nat) : (unit i).Is x (x.all i) :=
  ⟨_, _, _, _, Packs.var _ i 0, .nil, rfl, by rw [Nat.zero_add]; grind⟩
theorem Form.term_is (x : Values) (i : Nat) : ∀ k : Int, (term i k).Is x (k * x.all i)
  | .ofNat k => (unit_is x i).times k
  | .negSucc k => ((unit_is x i).times (k + 1)).neg.as (by
    simp [Int.negSucc_eq, Rat.neg_mul, Rat.intCast_natCast])

def Whole.form (k : Int) : Whole → Form
  | var i => .term (2 * i + 1) k | const c => .term 0 (k * c) | neg a => (a.form k).neg
  | add a b => (a.form k).add (b.form k) | sub a b => (a.form k).add (b.form k).neg
  | times c a | scaled a c => a.form (k * c)

theorem Whole.form_is (x : Values) (t : Whole) (k : Int) :
    (t.form k).Is x (k * (t.value x : Int)) := by
  induction t generalizing k with
  | var i => exact (Form.term_is ..).as (by simp [Values.all, value, show (2 * i + 1) / 2 = i by omega])
  | const c => exact (Form.term_is ..).as (by simp [Values.all, value])
  | neg a h => exact (h k).neg.as (by simp [value, Rat.mul_neg])
  | add a b g h => exact ((g k).add (h k)).as (by simp [value, Rat.mul_add])
  | sub a b g h => exact ((g k).add (h k).neg).as (by simp only [value, Rat.intCast_sub]; grind)
  | times c a h | scaled a c h => exact (h _).as (by simp only [value, Rat.intCast_mul]; grind)

def Term.isWhole (k : Rat) : Term → Bool
  | var _ | cast _ => k.den == 1 | const c => (k * c).den == 1 | neg a => a.isWhole k
  | add a b | sub a b => a.isWhole k && b.isWhole k
  | times c a | scaled a c => a.isWhole (k * c) | over a c => a.isWhole (k / c)

def Term.form (k : Rat) : Term → Form
  | var i => .term (2 * i + 2) k.num | const c => .term 0 (k * c).num | neg a => (a.form k).neg
  | add a b => (a.form k).add (b.form k) | sub a b => (a.form k).add (b.form k).neg
  | times c a | scaled a c => a.form (k * c) | over a c => a.form (k / c) | cast a => a.form k.num

theorem Term.form_is (x : Values) (t : Term) (k : Rat) (w : t.isWhole k) :
    (t.form k).Is x (k * t.value x) := by
  have num (k : Rat) (h : k.den = 1) : (k.num : Rat) = k := Rat.ext rfl h.symm
  induction t generalizing k <;> simp only [isWhole, beq_iff_eq, Bool.and_eq_true] at w
  case var i => exact (Form.term_is ..).as (by simp [Values.all, value, num _ w])
  case const c => exact (Form.term_is ..).as (by simp [Values.all, value, num _ w])
  case cast a => exact (a.form_is ..).as (by rw [num _ w]; rfl)
  case neg a h => exact (h k w).neg.as (by simp [value, Rat.mul_neg])
  case add a b g h => exact ((g k w.1).add (h k w.2)).as (by simp [value, Rat.mul_add])
  case sub a b g h => exact ((g k w.1).add (h k w.2).neg).as (by simp only [value]; grind)
  all_goals rename_i h; exact (h _ w).as (by simp only [value, Rat.div_def]; grind)

/-- The literals `4n` to `4n + 3` say of atom `n`: `≤`, not `≤`, `<`, and not `<`. -/
def Atom.says (x : Values) (a : Atom) : Nat → Prop
  | 0 => a.le x | 1 => ¬ a.le x | 2 => a.lt x | _ => ¬ a.lt x
def Literal (x : Values) (atoms : RArray Atom) (l : Nat) : Prop := (atoms.get (l / 4)).says x (l % 4)

/-- A form that is at least 0, or above 0 if it is strict. -/
structure Row where
  form : Form
  strict : Bool
def Row.Holds (x : Values) (r : Row) : Prop := ∃ v, r.form.Is x v ∧ 0 ≤ v ∧ (r.strict → 0 < v)
def Row.zero : Row := ⟨.times 0 (.unit 0), false⟩
def Row.add (k : Nat) (r s : Row) : Row :=
  r.rec fun f b => f.rec fun p m z => s.rec fun g c => g.rec fun p' m' z' =>
    ⟨⟨(k.succ.mul p).add p', (k.succ.mul m).add m', (k.succ.mul z).add z'⟩, b.or' c⟩
def Row.isAbsurd (r : Row) : Bool :=
  r.strict && r.form.plus.beq r.form.minus && r.form.size.blt (2 ^ 128)

theorem Row.zero_holds (x) : zero.Holds x := ⟨_, (Form.unit_is x 0).times 0, by simp [zero]⟩
theorem Row.Holds.add {x r s} (k : Nat) : Row.Holds x r → Row.Holds x s → (r.add k s).Holds x
  | ⟨v, f, a, b⟩, ⟨w, g, c, d⟩ => by
    have k0 : (0 : Rat) < k.succ := Rat.natCast_pos.2 k.succ_pos
    have := Rat.mul_nonneg (Rat.le_of_lt k0) a
    have := fun h => Rat.mul_pos k0 (b h)
    refine ⟨_, (f.times k.succ).add g, ?_⟩
    generalize (k.succ : Rat) * v = u at *
    show _ ∧ (r.strict.or' s.strict → _)
    rw [Bool.or'_eq_or]; grind
theorem Row.Holds.absurd {x r} (h : Row.Holds x r) (a : r.isAbsurd) : False := by
  obtain ⟨v, ⟨s, t, _, _, p, m, e, rfl⟩, _, h⟩ := h
  simp only [isAbsurd, Bool.and_eq_true, Nat.beq_eq, Nat.blt_eq] at a
  have := p.unique m a.1.2 (e ▸ a.2)
  have := h a.1.1
  grind

/-- What is known if this literal of the atom is false. -/
def Atom.row : Atom → Nat → Row
  | whole a b, 0 => ⟨(Whole.sub (.sub a b) (.const 1)).form 1, false⟩
  | whole a b, 1 => ⟨(Whole.sub b a).form 1, false⟩
  | whole a b, 2 => ⟨(Whole.sub a b).form 1, false⟩
  | whole a b, _ => ⟨(Whole.sub (.sub b a) (.const 1)).form 1, false⟩
  | rational k a b, kind =>
    let t := bif kind % 2 == 0 then Term.sub a b else .sub b a
    bif t.isWhole k.succ then ⟨t.form k.succ, kind == 0 || kind == 3⟩ else .zero
  | flag _, _ => .zero

theorem Atom.row_holds {x} (a : Atom) (kind : Nat) (small : kind < 4) (h : ¬ a.says x kind) :
    (a.row kind).Holds x := by
  have whole (t : Whole) (h : 0 ≤ t.value x) : Row.Holds x ⟨t.form 1, false⟩ :=
    ⟨_, t.form_is x 1, by simpa using Rat.intCast_nonneg.2 h, by simp⟩
  have rational (k : Nat) (t : Term) (s : Bool) (h : 0 ≤ t.value x ∧ (s → 0 < t.value x)) :
      Row.Holds x (bif t.isWhole k.succ then ⟨t.form k.succ, s⟩ else .zero) := by
    have k0 : (0 : Rat) < k.succ := Rat.natCast_pos.2 k.succ_pos
    cases w : t.isWhole k.succ
    · exact Row.zero_holds x
    · exact ⟨_, t.form_is x _ w, Rat.mul_nonneg (Rat.le_of_lt k0) h.1, fun s => Rat.mul_pos k0 (h.2 s)⟩
  obtain rfl | rfl | rfl | rfl : kind = 0 ∨ kind = 1 ∨ kind = 2 ∨ kind = 3 := by omega
  all_goals cases a <;> simp only [says, le, lt] at h <;> first
    | exact Row.zero_holds x
    | (apply whole; simp only [Whole.value]; omega)
    | (apply rational; simp [Term.value]; grind)

/-- A set of literals is a number with a bit for each. `Denied` says that they are all false. -/
def Denied (x : Values) (atoms : RArray Atom) (m : Nat) : Prop :=
  ∀ l, m.testBit l → ¬ Literal x atoms l
def deny (m l : Nat) : Nat := m.lor (Nat.pow (nat_lit 2) l)
def within (c m : Nat) : Bool := (c.lor m).beq m

theorem Denied.deny {x atoms m l} (h : Denied x atoms m) (g : ¬ Literal x atoms l) :
    Denied x atoms (deny m l) := fun k e => by
  have : (m ||| 2 ^ l).testBit k := e
  simp only [Nat.testBit_or, Nat.testBit_two_pow, Bool.or_eq_true, decide_eq_true_eq] at this
  exact this.elim (h k) (· ▸ g)
theorem Denied.within {x atoms m c} (h : Denied x atoms m) (g : within c m) : Denied x atoms c :=
  fun l e => h l (by rw [← show c ||| m = m from Nat.eq_of_beq_eq_true g]; simp [e])

/-- Whether literal `4n + k` is in the set. -/
def has (m n k : Nat) : Bool := within (Nat.pow (nat_lit 2) ((Nat.mul (nat_lit 4) n).add k)) m

/-- Whether the formula must have this truth value, if the literals of `m` are false. -/
def Formula.must (m : Nat) (f : Formula) : Bool → Bool :=
  f.rec (fun b => b) (fun b => b.rec true false)
    (fun n b => b.rec (has m n 0) (has m n 1)) (fun n b => b.rec (has m n 2) (has m n 3))
    (fun n b => b.rec ((has m n 0).or' (has m n 3)) ((has m n 1).and' (has m n 2)))
    (fun _ p b => b.rec (p true) (p false))
    (fun _ _ p q b => b.rec ((p false).or' (q false)) ((p true).and' (q true)))
    (fun _ _ p q b => b.rec ((p false).and' (q false)) ((p true).or' (q true)))
    (fun _ _ p q b => b.rec ((p true).and' (q false)) ((p false).or' (q true)))

theorem Formula.must_sound {x atoms m} (h : Denied x atoms m) (f : Formula) :
    (f.must m true → f.holds x atoms) ∧ (f.must m false → ¬ f.holds x atoms) := by
  have bit (n k : Nat) (small : k < 4) (e : has m n k) : ¬ (atoms.get n).says x k := by
    have := h.within e (4 * n + k) Nat.testBit_two_pow_self
    rwa [Literal, show (4 * n + k) / 4 = n by omega, show (4 * n + k) % 4 = k by omega] at this
  clear h
  induction f
  case le n | lt n | eq n =>
    have a := bit n 0 (by decide); have b := bit n 1 (by decide)
    have c := bit n 2 (by decide); have d := bit n 3 (by decide)
    clear bit
    simp only [must, holds, Atom.says, Atom.eq_iff, Bool.or'_eq_or, Bool.and'_eq_and] at a b c d ⊢
    grind only
  all_goals clear bit; simp only [must, holds, Bool.or'_eq_or, Bool.and'_eq_and] at *; grind only

/-- Folds over the first `count` digits of a number. -/
def digits {α : Type} (base : Nat) (f : Nat → α → α) (last : α) (count : Nat) : Nat → α :=
  count.rec (fun _ => last) fun _ rest n => f (n.mod base) (rest (n.div base))
theorem digits_keep {α} {P : α → Prop} {base f last} (h : P last) (g : ∀ d a, P a → P (f d a)) :
    ∀ count n, P (digits base f last count n)
  | 0, _ => h
  | count + 1, _ => g _ _ (digits_keep h g count _)

/-- Evaluates a number before it is passed on, so that the kernel can reuse earlier work. -/
def force {α : Type} (n : Nat) (f : Nat → α) : α := n.rec (f 0) fun k _ => f k.succ
@[simp] theorem force_eq {α} (n) (f : Nat → α) : force n f = f n := by cases n <;> rfl

/-- A clause of `size` literals, and why one of them is true. -/
structure Step where
  (size literals kind a b c : Nat)

def mask (size : Nat) : Nat → Nat :=
  size.rec (fun _ => nat_lit 0) fun _ rest n =>
    (rest (n.div (nat_lit 65536))).lor (Nat.pow (nat_lit 2) (n.mod (nat_lit 65536)))
def clause (steps : Nat → Step) (i : Nat) : Nat := mask (steps i).size (steps i).literals

def rowOf (atoms : RArray Atom) (l : Nat) : Row := force (l / 4) fun n => (atoms.get n).row (l % 4)
def total (atoms : RArray Atom) (base : Nat) (last : Row) (size : Nat) : Nat → Nat → Row :=
  size.rec (fun _ _ => last) fun _ rest ls ws => force (ls.mod (nat_lit 65536)) fun l =>
    (rowOf atoms l).add (ws.mod base) (rest (ls.div (nat_lit 65536)) (ws.div base))

theorem total_holds {x atoms base last} (h : Row.Holds x last) :
    ∀ size ls ws, Denied x atoms (mask size ls) → (total atoms base last size ls ws).Holds x
  | 0, _, _, _ => h
  | size + 1, ls, ws, d => by
    have bits : mask (size + 1) ls = mask size (ls / 65536) ||| 2 ^ (ls % 65536) := rfl
    have rest := total_holds (base := base) h size (ls / 65536) (ws / base) fun l e =>
      d l (by rw [bits, Nat.testBit_or, e]; rfl)
    have first := d (ls % 65536) (by rw [bits]; simp)
    show Row.Holds x (force (ls % 65536) fun l =>
      (rowOf atoms l).add (ws % base) (total atoms base last size (ls / 65536) (ws / base)))
    simp only [force_eq, rowOf]
    exact (Atom.row_holds _ _ (Nat.mod_lt _ (by decide)) first).add _ rest

/-- Each link names an earlier clause, and the one literal that it has left. The last has none. -/
def propagate (steps : Nat → Step) (limit last count links : Nat) : Nat → Bool :=
  digits (nat_lit 4294967296) (fun link rest m => force (link.div (nat_lit 65536)) fun i =>
    (i.succ.ble limit).rec false <|
      (within (clause steps i) (deny m (link.mod (nat_lit 65536)))).rec false <|
        rest (deny m ((link.mod (nat_lit 65536)).xor (nat_lit 1))))
    (fun m => force last fun i => i.blt limit && within (clause steps i) m) count links

theorem literal_flip {x atoms l} (h : Literal x atoms l) : ¬ Literal x atoms (l ^^^ 1) := by
  have high : (l ^^^ 1) / 4 = l / 4 := by simpa using Nat.xor_div_two_pow (a := l) (b := 1) (n := 2)
  have low : (l ^^^ 1) % 4 = l % 4 ^^^ 1 := Nat.xor_mod_two_pow (n := 2)
  obtain e | e | e | e : l % 4 = 0 ∨ l % 4 = 1 ∨ l % 4 = 2 ∨ l % 4 = 3 := by omega
  all_goals simp_all [Literal, Atom.says]

def isRight (atoms : RArray Atom) (facts : RArray Formula) (steps : Nat → Step) (i : Nat) : Bool :=
  let s := steps i
  bif s.kind.beq 0 then (facts.get s.a).must (clause steps i) false
  else bif s.kind.beq 1 then
    (total atoms s.a (s.b.rec .zero fun k _ => .add k ⟨.unit 0, true⟩ .zero) s.size s.literals s.c).isAbsurd
  else propagate steps i s.a s.b s.c (clause steps i)

theorem step_sound {x atoms facts steps i} (given : ∀ k, (facts.get k).holds x atoms)
    (earlier : ∀ j < i, ¬ Denied x atoms (clause steps j))
    (h : isRight atoms facts steps i) : ¬ Denied x atoms (clause steps i) := fun d => by
  simp only [isRight, cond_eq_ite] at h
  split at h
  · exact (Formula.must_sound d _).2 h (given _)
  split at h
  · refine (total_holds ?_ _ _ _ d).absurd h
    cases (steps i).b
    · exact Row.zero_holds x
    · exact .add _ ⟨1, Form.unit_is x 0, by decide, fun _ => by decide⟩ (Row.zero_holds x)
  refine digits_keep (P := fun f : Nat → Bool => ∀ m, f m → ¬ Denied x atoms m) ?_ ?_ _ _ _ h d
  · intro m h d
    simp only [force_eq, Bool.and_eq_true, Nat.blt_eq] at h
    exact earlier _ h.1 (d.within h.2)
  · intro link rest ih m h d
    have both {a b : Bool} (h : (a.rec false b : Bool)) : a ∧ b := by cases a <;> simp_all
    rw [force_eq] at h
    have ⟨early, h⟩ := both h
    have ⟨unit, h⟩ := both h
    exact ih _ h (d.deny fun l =>
      earlier _ (Nat.le_of_ble_eq_true early) ((d.deny (literal_flip · l)).within unit))

/-- Whether `f` holds of the `2 ^ depth` numbers from `start` on that are at most `last`. -/
def every (f : Nat → Bool) (last depth : Nat) : Nat → Bool :=
  depth.rec (fun i => (last.blt i).or' (force i f)) fun d rest i =>
    (last.blt i).or' ((rest i).and' (force (i.add (Nat.pow 2 d)) rest))

theorem every_sound {f last} : ∀ depth start, every f last depth start →
    ∀ i, start ≤ i → i < start + 2 ^ depth → i ≤ last → f i
  | 0, start, h, i, _, _, _ => by
    have h : (last.blt start).or' (force start f) := h
    simp only [force_eq, Bool.or'_eq_or, Bool.or_eq_true, Nat.blt_eq] at h
    exact (show start = i by omega) ▸ h.resolve_left (by omega)
  | d + 1, start, h, i, a, b, c => by
    have h : (last.blt start).or'
      ((every f last d start).and' (force (start + 2 ^ d) (every f last d))) := h
    simp only [force_eq, Bool.or'_eq_or, Bool.and'_eq_and, Bool.or_eq_true, Bool.and_eq_true,
      Nat.blt_eq] at h
    have h := h.resolve_left (by omega)
    by_cases low : i < start + 2 ^ d
    · exact every_sound d _ h.1 i a low c
    · exact every_sound d _ h.2 i (by omega) (by omega) c

/-- Reads a step. A block has 16, after a table of where each begins. Nothing rests on this. -/
def unpack (blocks : RArray Nat) (i : Nat) : Step :=
  let bits (n start width : Nat) := (n.shiftRight start).mod (Nat.pow 2 width)
  let block := force (i.div 16) blocks.get
  let place (k : Nat) := bits block (Nat.mul 24 ((i.mod 16).add k)) 24
  let n := bits block (place 0) ((place 1).sub (place 0))
  let size := bits n 0 12
  let width := bits n 14 10
  let rest := n.shiftRight ((Nat.mul 16 size).add 24)
  ⟨size, bits n 24 (Nat.mul 16 size), bits n 12 2,
    bits rest 0 width, bits rest width width, rest.shiftRight (width.add width)⟩

def check (atoms : RArray Atom) (facts : RArray Formula) (steps : Nat → Step) (last : Nat) : Bool :=
  last.blt (2 ^ 16) && (clause steps last).beq 0 && every (isRight atoms facts steps) last 16 0

def All (x : Values) (atoms : RArray Atom) : RArray Formula → Prop
  | .leaf f => f.holds x atoms
  | .branch _ l r => All x atoms l ∧ All x atoms r

theorem All.get {x atoms} (k : Nat) : ∀ {facts}, All x atoms facts → (facts.get k).holds x atoms
  | .leaf _, h => h
  | .branch p l r, h => by
    show Formula.holds x atoms (Bool.rec (l.get k) (r.get k) (Nat.ble p k))
    cases Nat.ble p k
    · exact h.1.get k
    · exact h.2.get k

theorem refute {atoms facts steps last} (h : check atoms facts steps last = true) (x : Values)
    (given : All x atoms facts) : False := by
  simp only [check, Bool.and_eq_true, Nat.blt_eq, Nat.beq_eq] at h
  have (i : Nat) : i ≤ last → ¬ Denied x atoms (clause steps i) := by
    induction i using Nat.strongRecOn with | _ i ih =>
    exact fun _ => step_sound (given.get ·) (fun j _ => ih j ‹_› (by omega))
      (every_sound _ _ h.2 i (by omega) (by omega) ‹_›)
  exact this last (Nat.le_refl _) (by simp [h.1.2, Denied])

end
end Arithmetic
