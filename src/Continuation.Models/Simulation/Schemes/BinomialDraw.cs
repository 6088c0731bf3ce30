using Continuation.Numerics;
using MathNet.Numerics.Distributions;

namespace Continuation.Models.Simulation;

/// <summary>Binomial draws whose cost grows with the log of the count. Math.NET's grows with the count.</summary>
internal static class BinomialDraw
{
    // One beta draw costs about as much as this many uniforms.
    private const int FewUnits = 16;

    /// <summary>How many of the units fall in a part of a whole, given the probabilities of both.</summary>
    public static long Share(Random random, long units, double part, double whole)
    {
        double p = part / whole;
        if (!(p > 0))
            return 0;
        if (p >= 1)
            return units;

        // The middle one of the units' uniforms is a beta, and settles the half on one side of it.
        long successes = 0;
        while (units > FewUnits)
        {
            long rank = (units + 1) / 2;
            double middle = Beta.Sample(random, rank, units + 1 - rank);
            if (middle <= p)
            {
                successes += rank;
                units -= rank;
                p = (p - middle) / (1 - middle);
            }
            else
            {
                units = rank - 1;
                p /= middle;
            }
        }

        for (; units > 0; units--)
            successes += UnitInterval.Draw(random) < p ? 1 : 0;
        return successes;
    }
}
