using System.Runtime.CompilerServices;

// These types live in BtbScheduler.Core. A program built against an earlier release looks for them here.
[assembly: TypeForwardedTo(typeof(BadInputException))]
[assembly: TypeForwardedTo(typeof(Wording))]
[assembly: TypeForwardedTo(typeof(YamlReader))]
[assembly: TypeForwardedTo(typeof(YamlText))]
[assembly: TypeForwardedTo(typeof(YamlValue))]
