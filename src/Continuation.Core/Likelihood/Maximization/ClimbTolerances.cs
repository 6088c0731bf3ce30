namespace Continuation.Likelihood;

/// <summary>
/// The local maximiser's tolerances. Lengths are in scales, and gains in multiples of the rounding noise.
/// </summary>
internal static class ClimbTolerances
{
    public const int MaximumIterations = 300;

    /// <summary>
    /// Newton's method may pass beyond an edge and come back, so it may take this many steps there.
    /// </summary>
    public const int StepsBeyondEdge = 3;

    /// <summary>A climb that is far out after so many steps is creeping up a curved ridge.</summary>
    public const int RemoteIterations = 80;

    /// <summary>An ordinary climb has converged by now, and has no need to look for edges.</summary>
    public const int UsualIterations = 6;

    /// <summary>On the way to a limit Newton's steps stay longer than this, however little they gain.</summary>
    public const double PlateauStep = 0.2;

    /// <summary>A quadratic model says little beyond this.</summary>
    public const double LongestStep = 2;

    /// <summary>A first step that keeps a climb near its start, where other maxima may be close by.</summary>
    public const double CautiousStep = 0.02;

    /// <summary>The step that follows one this short is below rounding, since convergence is quadratic.</summary>
    public const double FinalStep = 2e-7;

    /// <summary>Beside a cusp a step can be that short and still gain. The last one must gain less than this.</summary>
    public const double FinalGain = 1e3;

    /// <summary>Steps below this that gain nothing and no longer shrink come from noise in the gradient.</summary>
    public const double NoisyStep = 1e-4;

    /// <summary>
    /// A curvature below this may come from the slope that a last step leaves, so values must confirm it.
    /// </summary>
    public const double WeakCurvature = 1e-4;

    /// <summary>
    /// A ridge is level if its height changes by no more than <see cref="RidgeChange"/> over this length: the rounding
    /// of two climbs, with room to spare.
    /// </summary>
    public const double RidgeProbe = 0.1;

    /// <inheritdoc cref="RidgeProbe"/>
    public const double RidgeChange = 10;

    /// <summary>How far to look beyond such steps, in case they creep up to a level inflection.</summary>
    public const double InflectionProbe = 0.01;

    /// <summary>A step that rounds every term of a formula afresh.</summary>
    public const double RoundingStep = 1e-11;

    /// <summary>A coordinate whose square is below rounding may be on the tip of a cusp.</summary>
    public const double CuspTip = 1e-8;

    /// <summary>Rounding takes few distinct values, so it can repeat by chance over fewer such steps.</summary>
    public const int RoundingProbes = 8;

    /// <summary>Those steps change an entry of the Hessian by less than this share, even in a narrow valley.</summary>
    public const double TrueChange = 1e-6;

    /// <summary>
    /// A maximum is beyond rounding if that is below this share of its fall over a scale. A climb stops where rounding
    /// happens to look most like a maximum, which is many times its usual size.
    /// </summary>
    public const double RoundingShare = 0.02;

    /// <summary>Values cannot judge a step that promises less than this, so it may also lose as much.</summary>
    public const double UnresolvedGain = 100;

    /// <summary>So many such steps in a row, with no convergence, show a level surface.</summary>
    public const int LevelSteps = 12;

    /// <summary>
    /// Armijo's share of the promised gain. Steps that gain less flip back and forth across a steep ridge.
    /// </summary>
    public const double SufficientGain = 0.05;

    /// <summary>The factor by which a step that fails is shortened.</summary>
    public const double Backtracking = 0.3;

    /// <summary>A shorter step changes only the last digits of the coordinates.</summary>
    public const double ShortestStep = 1e-12;

    /// <summary>
    /// A climb whose last allowed step is longer than this is on its way out, not creeping along a valley.
    /// </summary>
    public const double DivergingStep = 0.25;

    /// <summary>
    /// On an exponential wall each step makes up a good share of a very low value: at least <see cref="WallShare"/> of
    /// the way to <see cref="WallFoot"/>. An ordinary climb gains far less.
    /// </summary>
    public const double WallShare = 0.1;

    /// <inheritdoc cref="WallShare"/>
    public const double WallFoot = 1e6;

    /// <summary>No wall is higher than e⁷¹⁰, so this many doublings of a Newton step cross any.</summary>
    public const int MostDoublings = 10;

    /// <summary>
    /// On a smooth surface a step succeeds before it is shortened so often. After that a kink is sought.
    /// </summary>
    public const int TriesBeforeKink = 5;

    /// <summary>A jump in the gradient that shrinks to this share as its bracket narrows is no kink.</summary>
    public const double SmoothJump = 1e-3;

    /// <summary>
    /// Nor is a jump that makes up less than this over one scale. Rounding gives such jumps along a level valley, where
    /// an intercept cancels a slope times a calendar year.
    /// </summary>
    public const double LeastJump = 1e-4;

    /// <summary>How closely a kink that nobody declared is located.</summary>
    public const double KinkResolution = 1e-14;

    /// <summary>How closely a step is cut at a declared kink, as a share of it. Restoration does the rest.</summary>
    public const double KinkShare = 1e-3;

    /// <summary>A slope below this, over one scale, is the error left by a last step.</summary>
    public const double LevelKinkSlope = 1e-5;

    /// <summary>Within so many of a kink's margins, a point cannot be told from one on it.</summary>
    public const double KinkMargins = 10;

    /// <summary>
    /// How far to either side a kink must fall. Beside a cusp slopes mislead, so values are compared.
    /// </summary>
    public static ReadOnlySpan<double> KinkProbes => [1e-3, 1e-5, 1e-7];

    /// <summary>
    /// A constraint can be flat or undefined just at a start, so restoration also sets out from beside it.
    /// An endpoint on an observation is such a start (see SpecialCaseTests).
    /// </summary>
    public static ReadOnlySpan<double> StartOffsets => [0, 0.05, -0.05];
}
