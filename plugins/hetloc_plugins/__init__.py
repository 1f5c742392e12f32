"""The built-in plugins. Reach them by name through hetloc; these modules are private."""
