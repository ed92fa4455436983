namespace NoiseValidation.Storage.Databases;

/// <summary>The store cannot be reached or used. The message says why and what to do, and holds no password.</summary>
internal sealed class StoreException(string message, Exception? cause = null) : Exception(message, cause);
