namespace NoiseValidation.Domain.Provenance;

/// <summary>Input or settings that cannot be used. The message gives the place, the cause and the remedy.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    public InputException(SourceLine place, string cause, string remedy, SettingRequest? request = null)
        : this($"{place}: {cause}. {remedy}")
    {
        Place = place;
        Request = request;
    }

    public SourceLine? Place { get; }

    /// <summary>Where the remedy is to give one of the input's settings: which.</summary>
    public SettingRequest? Request { get; }
}
