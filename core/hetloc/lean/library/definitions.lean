/-- The nodes from the first to the last. -/
abbrev Nodes := Int × Int

/-- Placements, each with its probability. -/
abbrev Lottery := List (Placement × Rat)

def certain (y : Placement) : Lottery := [(y, 1)]

def uniform (ys : List Placement) : Lottery := ys.map (·, 1 / (ys.length : Rat))

def abs {α} [Max α] [Neg α] (x : α) : α := max x (-x)

def len {α} (xs : List α) : Int := xs.length

/-- Python's `xs[i]`: a negative index counts from the end. -/
def item (xs : List Point) (i : Int) : Point := xs.getD (if i < 0 then i + len xs else i).toNat 0

def insort (x : Point) : List Point → List Point
  | [] => [x]
  | y :: ys => if x ≤ y then x :: y :: ys else y :: insort x ys

def sorted (xs : List Point) : List Point := xs.foldr insort []

/-- The sorted list with `count` copies of `x` put in. -/
def padded (x : Point) (count : Int) (xs : List Point) : List Point := count.toNat.repeat (insort x) xs

def bisect_left (xs : List Point) (x : Point) : Int := xs.countP (· < x)

def bisect_right (xs : List Point) (x : Point) : Int := xs.countP (· ≤ x)

def clip (xs : List Point) (i : Int) : Int := if i < 0 then max (i + len xs) 0 else min i (len xs)

/-- Python's `xs[i:j]`. -/
def slice (xs : List Point) (i j : Int) : List Point :=
  (xs.take (clip xs j).toNat).drop (clip xs i).toNat

def largest : List Rat → Rat
  | [] => 0
  | [x] => x
  | x :: rest => max x (largest rest)

def expected (lottery : Lottery) (f : Placement → Rat) : Rat :=
  (lottery.map fun (y, p) => p * f y).sum

/-- The probabilities are not negative and add up to 1, and each placement is feasible. -/
def IsLottery (feasible : Placement → Prop) (lottery : Lottery) : Prop :=
  (lottery.map (·.2)).sum = 1 ∧ ∀ outcome ∈ lottery, 0 ≤ outcome.2 ∧ (0 < outcome.2 → feasible outcome.1)

/-- Whether two lotteries give each placement the same probability. -/
def agree (a b : Lottery) : Bool :=
  let chance (lottery : Lottery) (y : Placement) := expected lottery (if · = y then 1 else 0)
  (a ++ b).all fun (y, _) => chance a y = chance b y
