using Continuation.Numerics;

namespace Continuation.Models.Densities;

/// <summary>
/// W = log(λ²G)/λ, where G is gamma with shape 1/λ². It is standard normal at λ = 0, and −W has the shape −λ.
/// </summary>
internal readonly struct LogGammaVariable
{
    // eᵛ overflows beyond this, and the density is 0.
    private const double OverflowExponent = 710;

    // Below this log survival, log density less log survival loses digits, so the hazard is taken as a derivative.
    private const double TailFrom = -30;

    // Below this one, the survival's factor beside the density is lost in rounding.
    private const double FarTailFrom = -1e17;

    // Beyond this v, eᵛ − 1 rounds to eᵛ.
    private const double NegligibleOneFrom = 40;

    // At a smaller λ² the variable is normal to rounding, and the generator's squares could underflow.
    private const double NormalBelow = 1e-100;

    // Over 95% of attempts succeed, so only a degenerate generator uses them all.
    private const int MostAttempts = 100;

    public LogGammaVariable(double lambda)
    {
        Lambda = lambda;
        LogPeak = -Special.HalfLogTwoPi - Special.StirlingRemainder(lambda).Value;
    }

    public double Lambda { get; }

    /// <summary>The log density at the mode, w = 0.</summary>
    public double LogPeak { get; }

    public double Mean => -Lambda * MeanDeviance;

    public double Entropy => MeanDeviance - LogPeak;

    // E[W²E(λW)] = −E[W]/λ, since E[exp(λW)] = 1.
    private double MeanDeviance => 0.5 * (1 + (Lambda * Special.StirlingRemainder(Lambda).First));

    /// <summary>The log density at a finite w.</summary>
    public double LogDensity(double w)
    {
        double v = Lambda * w;
        return v is > OverflowExponent or double.NegativeInfinity
            ? double.NegativeInfinity
            : LogPeak - (w * (w * Special.ExpRemainder(v)));
    }

    /// <summary>The log hazard at a finite w.</summary>
    public double LogHazard(double w)
    {
        double logSurvival = LogGammaTail.LogSurvivalValue(w, Lambda),
            v = Lambda * w;
        if (logSurvival > TailFrom)
            return LogDensity(w) - logSurvival;
        if (logSurvival > FarTailFrom)
            return Math.Log(-LogGammaTail.LogSurvival(w, Lambda).ByArgument);

        // This far out the hazard is the slope of the log density, (eᵛ − 1)/λ, to rounding.
        return v > NegligibleOneFrom ? v - Math.Log(Lambda) : Math.Log(v == 0 ? w : Special.ExpM1(v) / Lambda);
    }

    public double Quantile(double p) => -InverseSurvival(p, -Lambda);

    public double InverseSurvival(double q) => InverseSurvival(q, Lambda);

    /// <summary>
    /// Marsaglia and Tsang's (2000) gamma generator, in logs so that neither a tiny nor a huge shape loses digits.
    /// </summary>
    public double Draw(Random random)
    {
        double square = Lambda * Lambda;
        if (square is < NormalBelow or 1)
            return InverseSurvival(UnitInterval.Draw(random), square == 1 ? Lambda : 0);

        // Their d is (1 + excess)/λ². A shape below 1 is raised by 1, and brought back by a power of a uniform draw.
        double excess = square > 1 ? 2 * square / 3 : -square / 3,
            slope = Lambda / Math.Sqrt(1 + excess);
        for (int attempt = 0; attempt < MostAttempts; attempt++)
        {
            double z = Special.NormalQuantile(UnitInterval.Draw(random));
            if (slope * z <= -3)
                continue;
            double logCube = 3 * Special.Log1P(slope * z / 3),
                root = logCube / slope;
            if (Math.Log(UnitInterval.Draw(random)) < (0.5 * z * z) - (root * root * Special.ExpRemainder(logCube)))
                return ((Special.Log1P(excess) + logCube) / Lambda)
                    + (square > 1 ? Lambda * Math.Log(UnitInterval.Draw(random)) : 0);
        }

        return Quantile(UnitInterval.Draw(random));
    }

    private static double InverseSurvival(double q, double lambda) =>
        lambda switch
        {
            0 => -Special.NormalQuantile(q),
            1 => Math.Log(-Math.Log(q)),
            -1 => -Math.Log(-Special.Log1P(-q)),
            _ => q > 0.5 ? -SolveUpperTail(1 - q, -lambda) : SolveUpperTail(q, lambda),
        };

    private static double SolveUpperTail(double q, double lambda)
    {
        if (q == 0)
            return double.PositiveInfinity;

        // The log of the cumulative hazard is nearly straight in w.
        double target = Math.Log(q);
        return MonotoneRoot.Find(
            w => Math.Log(LogGammaTail.LogSurvivalValue(w, lambda) / target),
            0,
            1 + Math.Abs(lambda)
        );
    }
}
