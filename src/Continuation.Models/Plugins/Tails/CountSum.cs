using Continuation.Differentiation;
using Continuation.Likelihood;

namespace Continuation.Models.Plugins;

/// <summary>The probability of a range of counts, with derivatives, from the masses alone.</summary>
/// <param name="terms">A formula from <see cref="Record"/>.</param>
/// <param name="variables">Its variables.</param>
/// <param name="constants">Its constants, without the reference.</param>
/// <param name="logMass">The member's log probability of one count.</param>
/// <param name="support">The least and greatest counts.</param>
internal sealed class CountSum(
    SumFormula terms,
    double[] variables,
    double[] constants,
    Func<double, double> logMass,
    (double Lower, double Upper) support
)
{
    /// <summary>The longest sum that is taken: some tenths of a second.</summary>
    public const int MostTerms = 1 << 22;

    // Short enough that a block's ends and middle show the size of its terms to within the range of doubles.
    private const int BlockLength = 64;

    // A term this far below the reference adds nothing, and its derivatives could be 0·∞.
    private const double NegligibleLogTerm = -700;

    // A block whose log is this far below the total's ends the sum of an upper tail.
    private const double NegligibleLogBlock = -40;

    // Above this an upper tail keeps twelve digits as the complement of the lower one.
    private const double SmallTail = 1e-3;

    // An upper tail that has not ended after this many terms is heavy, and so large enough to be a complement.
    private const int MostTailTerms = 1 << 14;

    // A sum that falls short of the complement by more than the complement's rounding has missed a further peak.
    private const double MissedMass = 1e-9;

    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, BlockLength)];

    private readonly double[] withReference = [.. constants, 0];
    private readonly int size = variables.Length;

    /// <summary>The sums at a point of a sample's surface, with derivatives by the working coordinates.</summary>
    public static CountSum At(CompiledModel model, StandardSample data, ReadOnlySpan<double> point)
    {
        Real[] p = model.WorkingCoordinates.Parameters(point, data.EndpointLimits);
        return new(
            model.Tails.MassByPoint,
            [.. point],
            data.Constants,
            x => model.Code.LogDensity(x, p).Value,
            model.Code.SupportAt(p)
        );
    }

    /// <summary>Records the probability of a count, relative to a reference that follows the constants.</summary>
    public static SumFormula Record(int variables, int constants, ObservationTerm logMass) =>
        SumFormula.Record(1, variables, constants + 1, (x, v, c) =>
        {
            Real logTerm = logMass(x[0], v, c[..^1]) - c[^1];
            return Real.IfPositive(NegligibleLogTerm - logTerm, 0, Real.Exp(logTerm));
        });

    /// <summary>Adds the log probability of every censored observation, and its derivatives.</summary>
    public void Accumulate(Sample sample, ref double value, Span<double> gradient, Span<double> hessian)
    {
        foreach ((double from, double to, double count) in sample.CensoredRows())
        {
            if (double.IsFinite(value))
                Between(from, to).AddLog(count, ref value, gradient, hessian);
        }
    }

    /// <summary>P(from &lt; X ≤ to); NaN if that takes more than <see cref="MostTerms"/>.</summary>
    public ScaledSum Between(double from, double to)
    {
        double first = Math.Max(from + 1, support.Lower);
        if (to < support.Upper || first > support.Upper)
            return Sum(first, Math.Min(to, support.Upper), endsEarly: false, out _);
        ScaledSum complement = Sum(support.Lower, first - 1, endsEarly: false, out _).Complement();
        if (!(complement.Value < SmallTail))
            return complement;
        double last = Math.Min(support.Upper, first + MostTailTerms);
        ScaledSum tail = Sum(first, last, endsEarly: true, out bool hasEnded);
        return (hasEnded || last == support.Upper) && complement.Value - tail.Value < MissedMass ? tail : complement;
    }

    private ScaledSum Sum(double first, double last, bool endsEarly, out bool hasEnded)
    {
        hasEnded = false;
        if (!(last - first <= MostTerms))
            return new(size, double.NaN);
        var total = new ScaledSum(size, double.NegativeInfinity);
        Span<double> counts = stackalloc double[BlockLength];
        for (double start = first; start <= last && !hasEnded; start += BlockLength)
        {
            int length = (int)Math.Min(BlockLength, last - start + 1);
            for (int i = 0; i < length; i++)
                counts[i] = start + i;
            ScaledSum block = SumBlock(counts[..length]);
            total.Add(block);
            hasEnded = endsEarly && !(block.Log > total.Log + NegligibleLogBlock);
        }

        return total;
    }

    private ScaledSum SumBlock(ReadOnlySpan<double> counts)
    {
        double largest = Math.Max(
            logMass(counts[counts.Length / 2]),
            Math.Max(logMass(counts[0]), logMass(counts[^1]))
        );
        withReference[^1] = double.IsFinite(largest) ? largest : 0;
        var block = new ScaledSum(size, withReference[^1]);
        block.Accumulate(terms, counts, Ones.AsSpan(0, counts.Length), variables, withReference);
        return block;
    }
}
