using Continuation.Likelihood;
using Continuation.Models.Plugins;

namespace Continuation.Models;

/// <summary>
/// Models made of other models. A component is a built-in model, a <see cref="DistributionModel"/>, an
/// <see cref="IFormulaModel"/> or another combination.
/// </summary>
public static class Combinators
{
    /// <summary>
    /// Each unit follows the first model with the probability <c>weight</c>, and otherwise the second. Their parameters
    /// follow, ending in 1 and 2. Of two components of one model, the first has the smaller location or else scale.
    /// </summary>
    /// <exception cref="ArgumentException">A model has no formulas, or only one of the two is discrete.</exception>
    public static ILikelihoodModel Mixture(ILikelihoodModel first, ILikelihoodModel second)
    {
        (Component one, Component other) = Pair(first, second, 1);
        return first.IsDiscrete == second.IsDiscrete
            ? new MixtureModel(one, other)
            : throw other.Refusal($"only one of it and {first.Name} is discrete");
    }

    /// <summary>
    /// Each unit fails from the earlier of two independent causes, and the data do not say which. The parameters end in
    /// 1 and 2. Of two components of one model, the first has the smaller first parameter.
    /// </summary>
    /// <exception cref="ArgumentException">A model has no formula for its survival, or is discrete.</exception>
    public static ILikelihoodModel CompetingRisks(ILikelihoodModel first, ILikelihoodModel second)
    {
        (Component one, Component other) = Pair(first, second, 0);
        foreach (Component risk in (Component[])[one, other])
        {
            RequireSurvival(risk);
            if (risk.Model.IsDiscrete)
                throw risk.Refusal("it is discrete, so that two risks could strike at once");
        }

        return new CompetingRisksModel(one, other);
    }

    /// <summary>
    /// Only a <c>fraction</c> of the units can fail, and those follow the model. It is also called a cure model.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The model has no formula for its survival, or has a parameter of that name.
    /// </exception>
    public static ILikelihoodModel LimitedFailure(ILikelihoodModel model)
    {
        var life = new Component(model, 1, "", nameof(model));
        RequireSurvival(life);
        return model.Parameters.Any(parameter => parameter.Name == LimitedFailureModel.Fraction.Name)
            ? throw life.Refusal("it has a fraction already")
            : new LimitedFailureModel(life);
    }

    /// <summary>
    /// A value is 0 with the probability <c>zeroShare</c>, the last parameter, and otherwise follows a model of
    /// positive values, which needs no formulas. The combination keeps that model's name. A unit that is left-censored
    /// may be either, and one in an interval from 0 is positive.
    /// </summary>
    /// <exception cref="ArgumentException">The model is discrete, not positive, or has such a mass.</exception>
    public static ILikelihoodModel WithZeroMass(ILikelihoodModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        string? why =
            model.IsDiscrete ? "it is discrete"
            : model.SupportMinimum < 0 ? "it is not a model of positive values"
            : model.Parameters.Any(parameter => parameter.Name == ZeroMassModel.Share.Name) ? "it has one already"
            : null;
        return why is null
            ? ZeroMassModel.Of(model)
            : throw new ArgumentException($"{model.Name} cannot have a mass at zero: {why}.", nameof(model));
    }

    private static (Component, Component) Pair(ILikelihoodModel first, ILikelihoodModel second, int offset)
    {
        var one = new Component(first, offset, "1", nameof(first));
        return (one, new(second, offset + one.Count, "2", nameof(second)));
    }

    private static void RequireSurvival(Component component)
    {
        if (!component.HasSurvival)
            throw component.Refusal("it has no LogSurvival");
    }
}
