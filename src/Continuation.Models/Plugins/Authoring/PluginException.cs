namespace Continuation.Models.Plugins;

/// <summary>
/// A plugin cannot be loaded, or one of its models is at fault. The message names the file or model, and the cause.
/// </summary>
/// <param name="message">What is wrong, and where.</param>
/// <param name="innerException">What the plugin or the runtime threw, if anything.</param>
public sealed class PluginException(string message, Exception? innerException = null)
    : Exception(message, innerException);
