using Continuation.Likelihood;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Continuation.Models;

/// <summary>Registers models.</summary>
public static class ServiceCollectionExtensions
{
    /// <summary>Registers the built-in models, and a <see cref="ModelCatalog"/> of every registered model.</summary>
    public static IServiceCollection AddContinuation(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);
        if (services.Any(service => service.ServiceType == typeof(ModelCatalog)))
            return services;
        foreach (ILikelihoodModel model in Distributions.All)
            services.AddSingleton(model);
        return services.AddSingleton(provider => new ModelCatalog(provider.GetServices<ILikelihoodModel>()));
    }

    /// <summary>
    /// Registers a model of your own, beside the built-in ones or in place of one; see
    /// <see cref="ModelCatalog.Replaced"/>.
    /// </summary>
    public static IServiceCollection AddModel<TModel>(this IServiceCollection services)
        where TModel : class, ILikelihoodModel
    {
        services.AddContinuation().TryAddEnumerable(ServiceDescriptor.Singleton<ILikelihoodModel, TModel>());
        return services;
    }
}
