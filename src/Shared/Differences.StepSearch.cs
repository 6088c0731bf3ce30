namespace Continuation.Numerics;

// The choice of step when no scales are known. An unknown's value says little about the step it needs, least of all
// near zero, so the two parabolas must agree, and the step is searched for if they do not.
internal sealed partial class Differences
{
    // Of the wide step to the narrow one. Not a power of two or ten, whose rounding errors could agree.
    private const double SearchRatio = 7.3;

    // The first narrow step, as a share of the unknown's value: about the cube root of the rounding error.
    private const double UsualShare = 5e-6;

    // A shorter first step belongs to a zero with rounding errors, and would change no output.
    private const double ShortestUsualStep = 5e-13;

    // The relative difference of the two slopes at which the first step is accepted.
    private const double UsualAgreement = 1e-7;

    // The search starts at the level of rounding: this share of the value, or this step if the value is near zero.
    private const double ShortestShare = 1e-14;
    private const double ShortestStep = 1e-18;

    // As shares of the value, or of 1 if that is more: a slope that is still zero at the first is taken for zero,
    // and the search ends at the second.
    private const double SufficientShare = 1e-3;
    private const double LongestShare = 1e3;

    private Estimate[]? estimates;

    /// <summary>
    /// Differentiates without scales, on one side where the domain ends. False if a value is not finite. A derivative
    /// for which there is no room on either side is NaN.
    /// </summary>
    public bool TryDifferentiate(ReadOnlySpan<double> point, Span<double> values, Span<double> jacobian)
    {
        if (!TryCentre(point, values))
            return false;
        for (int j = 0; j < unknowns; j++)
        {
            if (!TryUsualStep(j, jacobian))
                SearchForStep(j, jacobian);
        }

        return true;
    }

    private bool TryUsualStep(int j, Span<double> jacobian)
    {
        Span<double> narrow = this[Slot.NarrowSlope],
            wide = this[Slot.WideSlope];
        double h = UsualShare * Math.Abs(Point[j]);
        if (h < ShortestUsualStep || !TrySlopes(j, h, narrow) || !TrySlopes(j, SearchRatio * h, wide))
            return false;
        for (int i = 0; i < outputs; i++)
        {
            if (Math.Abs(wide[i] - narrow[i]) > UsualAgreement * Math.Abs(narrow[i]))
                return false;
            jacobian[(i * unknowns) + j] = Extrapolate(narrow[i], wide[i], SearchRatio);
        }

        return true;
    }

    private void SearchForStep(int j, Span<double> jacobian)
    {
        Span<double> narrow = this[Slot.NarrowSlope],
            wide = this[Slot.WideSlope];
        double size = Math.Abs(Point[j]),
            reach = Math.Max(size, 1),
            h = Math.Max(ShortestShare * size, ShortestStep);
        bool hasRoom = TrySlopes(j, h, narrow);
        estimates ??= new Estimate[outputs];
        Array.Fill(estimates, new Estimate(hasRoom ? 0 : double.NaN));
        for (h *= SearchRatio; hasRoom && h < LongestShare * reach && TrySlopes(j, h, wide); h *= SearchRatio)
        {
            bool anyDone = false,
                anyOpen = false;
            for (int i = 0; i < outputs; i++)
            {
                estimates[i].Consider(narrow[i], wide[i]);
                anyDone |= estimates[i].IsDone;
                anyOpen |= !estimates[i].IsDone && wide[i] != 0;
            }

            if (anyDone && !anyOpen && h >= SufficientShare * reach)
                break;
            wide.CopyTo(narrow);
        }

        for (int i = 0; i < outputs; i++)
            jacobian[(i * unknowns) + j] = estimates[i].Slope;
    }

    private bool TrySlopes(int j, double h, Span<double> slopes) =>
        TryParabola(j, h, -h, slopes) || TryParabola(j, h, 2 * h, slopes) || TryParabola(j, -h, -2 * h, slopes);

    private bool TryParabola(int j, double firstStep, double secondStep, Span<double> slopes)
    {
        FitParabola(j, firstStep, secondStep, slopes);
        return VectorMath.AreFinite(slopes);
    }

    /// <summary>One derivative as the step grows. It is done when two steps agree, or begin to part again.</summary>
    private struct Estimate(double slope)
    {
        // Relative differences of the two slopes: the worst that says anything, and one that needs no bettering.
        private const double Useless = 0.1;
        private const double Ample = 1e-10;

        // Agreement beyond rounding is luck, and counts for no more than this.
        private const double Rounding = 1e-16;

        // Slopes that agreed to the first and now differ by the second have passed the best step.
        private const double Agreed = 1e-5;
        private const double Parted = 1e-4;

        private double error = Useless;
        private bool hasParted;

        public double Slope { get; private set; } = slope;

        public readonly bool IsDone => hasParted || error < Ample;

        public void Consider(double narrow, double wide)
        {
            double difference = Math.Abs(wide - narrow) / Math.Abs(narrow);
            hasParted |= error < Agreed && difference > Parted;
            if (hasParted || !(difference < error))
                return;
            Slope = Extrapolate(narrow, wide, SearchRatio);
            error = Math.Max(difference, Rounding);
        }
    }
}
